import { expect, test } from 'vitest';
import { testbench } from '../../index.js';
import { calculate } from './calculate.js';

const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

/** Runs `measure` on a lit MAX6951, whose clock is given as it is to calc. */
function simulate({ osc, digits = 8, ...network }, measure) {
  let value;
  const { reports } = testbench('A lit display', (tb) => {
    const clock = osc === undefined ? undefined : tb.clock('osc', osc || 1e6);
    if (osc === 0) clock.stop();
    const board = tb.board('max6951', { osc: clock, ...network });
    board.spi.write(0x03, digits - 1);
    board.spi.write(0x20, 0x7e);
    board.spi.write(0x04, 0x01);
    value = measure(board);
  }).run();
  return { value, rules: rulesOf(reports[0]) };
}

test.each([
  [{ osc: 0 }, 75_500 / 6400],
  // Seven edges of the fail-safe fit between two of the clock's.
  [{ osc: 10e3 }, 12.5],
  [{ osc: 75e3 }, 150_000 / 6400],
  [{ osc: 76e3 }, 76_000 / 6400],
  [{ osc: 1e6 }, 156.25],
  [{ osc: 8e6 }, 1250],
])('%o scans eight digits at %f Hz', (inputs, scanHz) => {
  expect(calculate('max6951', inputs).figures.scanHz).toBeCloseTo(scanHz, 9);
});

test.each([
  ...[0, 3, 130, 1e3, 10e3, 25e3, 26e3, 37.7e3, 37.8e3].map((osc) => ({ osc })),
  ...[50e3, 70e3, 75e3, 75.49e3, 75.51e3, 80e3, 900e3, 4e6].map((osc) => ({ osc })),
  { osc: 10e3, digits: 3 },
  { rset: 56e3, cset: 27e-9 },
  { rset: 56e3, cset: 1.6e-9 },
  { rset: 56e3, cset: 1.5e-9 },
  { rset: 1e6, cset: 100e-12, cstray: 5e-12, digits: 5 },
])('calc and the simulated chip agree on %o', (inputs) => {
  const calculation = calculate('max6951', inputs);
  const chip = simulate(inputs, ({ display }) => display.read().scanHz);
  // One scan need not hold a whole number of clock periods.
  expect(calculation.figures.scanHz / chip.value).toBeCloseTo(1, 3);
  expect(rulesOf(calculation).includes('dead-clock')).toBe(chip.rules.includes('dead-clock'));
});

test('they agree on the blink rate under the fail-safe', () => {
  const inputs = { osc: 50e3 };
  const chip = simulate(inputs, ({ spi, display }) => {
    spi.write(0x04, 0x0d);
    return 1e12 / display.readBlink().periodPs;
  });
  const { fastBlinkHz, slowBlinkHz } = calculate('max6951', inputs).figures;
  expect(fastBlinkHz / chip.value).toBeCloseTo(1, 2);
  expect(slowBlinkHz).toBe(fastBlinkHz / 2);
});
