import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Simulation } from '../../sim/kernel/simulation.js';
import { ms, ns } from '../../sim/kernel/time.js';
import { scratchFolders } from '../../test-support/scratch.js';
import { bitsOf, buildWithGhdl, frameSteps, stimulusText } from './ghdl.js';
import { playSteps } from './play-steps.js';
import { randomTraffic } from './random-traffic.js';

const folder = scratchFolders()();
const runReplay = buildWithGhdl(folder, 'replay');

/** The last entry at each time, where it differs from the one before. */
function settledChanges(lines) {
  const entries = lines.flatMap((line) => (/^\d+ ps /.test(line) ? [line.split(' ps ')] : []));
  const last = entries.filter(([time], index) => time !== '0' && entries[index + 1]?.[0] !== time);
  return last
    .filter(([, pins], index) => pins !== (last[index - 1]?.[1] ?? 'ZZZZZZZZZ'))
    .map((entry) => entry.join(' ps '));
}

function expectAgreement(steps, leastChanges) {
  writeFileSync(join(folder, 'stimulus.txt'), stimulusText(steps));
  const output = execFileSync('ghdl', [...runReplay, '-gstimulus=stimulus.txt'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const twin = settledChanges(output.split('\n'));
  const model = settledChanges(playSteps(new Simulation(), steps));
  const firstDifference = Math.max(
    0,
    twin.findIndex((line, index) => line !== model[index]),
  );
  expect(model.slice(firstDifference, firstDifference + 3)).toEqual(
    twin.slice(firstDifference, firstDifference + 3),
  );
  expect(model.length).toBe(twin.length);
  expect(twin.length).toBeGreaterThan(leastChanges);
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('random traffic, seed %i', (seed) => {
  expectAgreement(randomTraffic(seed, 1500), 500);
});

test('random traffic with pauses long enough to blink', () => {
  expectAgreement(randomTraffic(13, 300, ms(100)), 5000);
});

test('slow and fast blinking, with a change of rate and a T', () => {
  const write = (word, pause = 0) => {
    const steps = frameSteps(bitsOf(word), ns(50), ns(62.5));
    return [...steps, { ...steps.at(-1), delay: pause + ns(50) }];
  };
  const steps = [
    write(0x207e),
    write(0x4030),
    write(0x0409, ms(1100)),
    write(0x040d, ms(460)),
    write(0x041d, ms(600)),
  ];
  expectAgreement(steps.flat(), 20_000);
});
