import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spiTrace } from '../../test-support/captures.js';
import { max695x } from '../../test-support/cli.js';
import { scratchFolders } from '../../test-support/scratch.js';

const cwd = scratchFolders()();
const run = (line) => max695x(line.split(' '), { cwd });
// Ticks of 100 ns, in a file that calls them seconds.
const SLOW = spiTrace(0x6030, 0x0401).vcd().replace('1ps', '1s').replaceAll('00000\n', '\n');
writeFileSync(join(cwd, 'slow.vcd'), SLOW);
// Large enough to be parsed on a second thread.
writeFileSync(join(cwd, 'large.vcd'), SLOW + `${' '.repeat(99)}\n`.repeat(90_000));

test('check refuses a second a tick, and signals warns of it', () => {
  expect(run('check slow.vcd --chip max6951')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is 1 s.*--timescale 1ns\n$/),
  });
  expect(run('signals slow.vcd')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/warning: .*--timescale/),
  });
});

test.each(['slow.vcd', 'large.vcd'])('--timescale puts %s right', (file) => {
  const { timing, passed } = JSON.parse(run(`check ${file} --chip max6951 --timescale 100ns --json`).stdout);
  expect([passed, timing.find(({ symbol }) => symbol === 't_CP').worstPs]).toEqual([true, 200_000]);
});

test('--timescale takes femtoseconds, and wants a unit', () => {
  expect(JSON.parse(run('signals slow.vcd --timescale 500fs --json').stdout)).toMatchObject({
    endPs: 43,
    warnings: [],
  });
  expect(run('signals slow.vcd --timescale 1').stderr).toMatch(/--timescale: "1" has no unit/);
});

test('a flag with no effect is noted', () => {
  writeFileSync(join(cwd, 'a.csv'), '; Samplerate: 2 MHz\na,b\n0,1\n1,1\n');
  const { warnings } = JSON.parse(
    run('signals a.csv --timescale 1ns --threshold 1 --sample-rate 1MHz --json').stdout,
  );
  expect(warnings.join().match(/--[\w-]+(?= is not used)/g)).toEqual([
    '--sample-rate',
    '--timescale',
    '--threshold',
  ]);
});
