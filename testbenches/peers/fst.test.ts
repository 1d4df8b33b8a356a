import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../sim/input-error.js';
import { damage } from '../../test-support/archives.js';
import { readAll, spiTrace } from '../../test-support/captures.js';
import { max695x } from '../../test-support/cli.js';
import { scratchFolders } from '../../test-support/scratch.js';

const cwd = scratchFolders()();
writeFileSync(join(cwd, 'bus.vcd'), spiTrace(0x01ff, 0x6005, 0x0401).vcd().replaceAll('$end ', '$end\n'));

function fstOf(name, ...flags) {
  execFileSync('vcd2fst', [...flags, 'bus.vcd', join(cwd, name)], { cwd });
  return join(cwd, name);
}

test.each([[[]], [['--compress']], [['--fastpack']]])(
  'an FST made with %j has the edges of its VCD',
  async (flags) => {
    expect(await readAll(fstOf('bus.fst', ...flags))).toEqual(await readAll(join(cwd, 'bus.vcd')));
  },
);

test("the file's name reaches fst2vcd as it is", () => {
  const name = "-o x; touch $(echo ran) '.fst";
  fstOf(name);
  const { stdout } = max695x(['check', `./${name}`, '--chip', 'max6951', '--json'], { cwd });
  expect([JSON.parse(stdout).transfers.length, existsSync(join(cwd, 'ran'))]).toEqual([3, false]);
});

test('a damaged FST is read, or refused in one line', async () => {
  const whole = readFileSync(fstOf('bus.fst'));
  const path = join(cwd, 'damaged.fst');
  const property = fc.asyncProperty(damage, async (apply) => {
    const bytes = apply(whole);
    writeFileSync(path, bytes);
    const outcome = await readAll(path).catch((error) => error);
    if (outcome instanceof InputError || bytes.length < whole.length)
      expect(outcome.message).toMatch(/^test[^\n]+$/);
    else expect(outcome.end).toSatisfy(Number.isSafeInteger);
  });
  await fc.assert(property, { seed: 9, numRuns: 300, unbiased: true, endOnFailure: true });
});
