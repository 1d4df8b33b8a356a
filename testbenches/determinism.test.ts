import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Scheduler } from '../sim/kernel/scheduler.js';
import { Scope } from '../sim/kernel/scope.js';
import { Simulation } from '../sim/kernel/simulation.js';
import { testbench, us } from '../index.js';
import { VcdWriter } from '../sim/trace/vcd-writer.js';
import { scratchFolders } from '../test-support/scratch.js';
import { seededRandom } from '../lab/board/random.js';
import deadClock from './max6950/dead-clock.tb.js';
import elevenDigits from './max6950/eleven-digits.tb.js';
import xOnViolation from './max6950/x-on-violation.tb.js';
import irqCleared from './max6958/irq-cleared.tb.js';
import spike from './max6958/spike.tb.js';
import { playSteps } from './peers/play-steps.js';
import { randomTraffic } from './peers/random-traffic.js';

const vcd = join(scratchFolders()(), 'run.vcd');
const SEEDS = [1, 2, 3, 4, 5, 6];
const BENCHES = Object.entries({ deadClock, elevenDigits, xOnViolation, irqCleared, spike });

afterEach(() => vi.restoreAllMocks());

/** The order of the changes within one time means nothing, so they are sorted. */
const canonical = (text) =>
  text
    .split('\n#')
    .map((step) => step.split('\n').sort().join())
    .join('\n');

function trafficWaveform(seed, edgeByEdge = false) {
  const simulation = new Simulation({ edgeByEdge });
  const writer = new VcdWriter(simulation);
  expect(playSteps(simulation, randomTraffic(seed, 150)).length).toBeGreaterThan(20);
  return canonical(Array.from(writer.finish(), (piece) => Buffer.from(piece).toString()).join(''));
}

function benchOutcome(bench, edgeByEdge = false) {
  const { failures, reports } = bench.run({ vcd, edgeByEdge });
  expect(failures).toEqual([]);
  return { waveform: canonical(readFileSync(vcd, 'utf8')), reports };
}

/** Holds each process back until the simulation next runs, and then declares them in a random order. */
function shuffleDeclarations(seed) {
  const random = seededRandom(seed);
  const held = [];
  for (const method of ['on', 'combinational', 'onSettled', 'onSilence', 'spawn']) {
    const declare = Scope.prototype[method];
    vi.spyOn(Scope.prototype, method).mockImplementation(function (...args) {
      held.splice(Math.floor(random() * (held.length + 1)), 0, () => declare.apply(this, args));
    });
  }
  const { run } = Scheduler.prototype;
  vi.spyOn(Scheduler.prototype, 'run').mockImplementation(function (...args) {
    held.splice(0).forEach((declare) => declare());
    run.apply(this, args);
  });
}

test.each(SEEDS)('skipping idle clock edges changes no signal under random traffic, seed %i', (seed) => {
  expect(trafficWaveform(seed)).toBe(trafficWaveform(seed, true));
});

test.each(BENCHES)('skipping idle clock edges changes nothing in %s', (_, bench) => {
  expect(benchOutcome(bench)).toEqual(benchOutcome(bench, true));
});

test.each(SEEDS)('computing the PWM count moves no pin under random traffic, seed %i', (seed) => {
  const pinsOf = (edgeByEdge) => playSteps(new Simulation({ edgeByEdge }), randomTraffic(seed, 400));
  expect(pinsOf(false)).toEqual(pinsOf(true));
});

test.each(SEEDS)('computing the PWM count moves no pin or key of a MAX6959, seed %i', (seed) => {
  const logOf = (edgeByEdge) => {
    const random = seededRandom(seed);
    const below = (bound) => Math.floor(random() * bound);
    const log = [];
    testbench('', (tb) => {
      const { i2c, keys, chip } = tb.board('max6959');
      const watched = [...chip.ledPins, chip.registers.get(0x08), chip.registers.get(0x0c)];
      tb.scope.onSettled(watched, () => log.push(`${tb.now} ${watched.map(({ value }) => value)}`));
      i2c.write(0x38, [0x06, 0x58]);
      for (let turn = 0; turn < 150; turn++) {
        const writes = [
          [2, below(64)],
          [2, below(3)],
          [3, below(4)],
          [4, 1],
          [4, below(2)],
          [7, below(2)],
        ];
        i2c.write(0x38, writes[below(writes.length)]);
        keys[below(2) ? 'press' : 'release'](below(8));
        tb.wait(us(2.5) * below(1000));
      }
    }).verify({ edgeByEdge });
    return log;
  };
  expect(logOf(false)).toEqual(logOf(true));
  expect(logOf(false).length).toBeGreaterThan(200);
});

test.each(['max6950', 'max6951', 'max6958', 'max6959'])(
  'a %s lights the same pulses, as a row or pin by pin',
  (part) => {
    const pulsesOf = (edgeByEdge) => {
      const random = seededRandom(1);
      const below = (bound) => Math.floor(random() * bound);
      const pulses = [];
      testbench('', (tb) => {
        const { chip, display } = tb.board(part);
        chip.preset(0x04, 0x01);
        for (let turn = 0; turn < 80; turn++) {
          chip.preset([1, 2, 3, 0x20, 0x21, 0x22, 0x23, 0x24][below(8)], below(256));
          pulses.push(...display.watch(us(100 + below(1500))));
        }
      }).run({ edgeByEdge });
      return pulses;
    };
    expect(pulsesOf(false)).toEqual(pulsesOf(true));
    expect(pulsesOf(false).filter(({ segments }) => segments !== 0).length).toBeGreaterThan(50);
  },
);

test.each(SEEDS)('the order of declaration changes no signal under random traffic, seed %i', (seed) => {
  const expected = trafficWaveform(seed);
  shuffleDeclarations(seed);
  expect(trafficWaveform(seed)).toBe(expected);
  expect(Scope.prototype.on.mock.calls.length).toBeGreaterThan(10);
});

test.each(BENCHES)('the order of declaration changes nothing in %s', (_, bench) => {
  const expected = benchOutcome(bench);
  shuffleDeclarations(7);
  for (let round = 0; round < 3; round++) expect(benchOutcome(bench)).toEqual(expected);
});
