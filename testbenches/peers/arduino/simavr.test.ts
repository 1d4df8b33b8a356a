import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runAlone } from '../../../lab/firmware/samples/alone.js';
import { ROOT } from '../../../test-support/cli.js';
import { scratchFolders } from '../../../test-support/scratch.js';
import { buildSimavrRun, buildSketch } from './build.js';

const scratchFolder = scratchFolders();
const folder = scratchFolder();
const CYCLES = 4_000_000;
const PORTB = 0x25;
let simavrRun;
beforeAll(() => void (simavrRun = buildSimavrRun(folder)));

/** Each change of PORTB, once it drives its pins, by both simulators. */
function portWrites(mcu, defines) {
  const hex = buildSketch(folder, 'port-writes', { mcu, defines });
  const output = execFileSync(simavrRun, [mcu, hex.replace(/hex$/, 'elf'), `${CYCLES}`, `${PORTB}`], {
    encoding: 'utf8',
  });
  const theirs = [...output.matchAll(/^write (\d+) (\d+) (\d+)/gm)].map((match) =>
    match.slice(1).map(Number),
  );
  const ours = new Map();
  let value = 0;
  for (const { cycle, pin, level } of runAlone(readFileSync(hex), CYCLES, { mcu }).moves) {
    const next = (value & ~(1 << pin[2])) | (level << pin[2]);
    if (pin[1] === 'B' && next !== value) ours.set(cycle, (value = next));
  }
  expect(theirs.length).toBeGreaterThan(5000);
  return { theirs, ours: [...ours] };
}

test.each(['atmega328p', 'atmega2560'])("on the %s, each port write has simavr's cycle and value", (mcu) => {
  const { theirs, ours } = portWrites(mcu, []);
  expect(ours).toEqual(theirs.map(([cycle, value]) => [cycle, value]));
});

// simavr 1.6 enters an interrupt in no time, where the data sheet has four or five cycles.
test.each([
  ['atmega328p', 4],
  ['atmega2560', 5],
])('on the %s with Timer 0 ticking, they differ by the %i cycles of each entry', (mcu, entry) => {
  const { theirs, ours } = portWrites(mcu, ['TICKING']);
  const both = ours.map(([cycle, value], index) => ({ cycle, value, other: theirs[index] }));
  expect(both.filter(({ value, other }) => value !== other[1])).toEqual([]);
  // Near an interrupt, one may have run the handler while the other has yet to.
  const offsets = both.map(({ cycle, other }) => Math.abs(cycle - other[0] - entry * other[2]));
  expect(Math.max(...offsets)).toBeLessThan(120);
  expect(offsets.filter((offset) => offset === 0).length / offsets.length).toBeGreaterThan(0.95);
});

test('the committed images are what their sources build', () => {
  const built = scratchFolder();
  execFileSync('bash', [join(ROOT, 'lab/firmware/samples/build.sh'), built]);
  const paths = readdirSync(built, { recursive: true }).filter((path) => /\.(hex|elf)$/.test(path));
  expect(paths.length).toBeGreaterThan(5);
  expect(
    paths.filter((path) => !readFileSync(join(built, path)).equals(readFileSync(join(ROOT, path)))),
  ).toEqual([]);
});
