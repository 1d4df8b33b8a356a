// What a part can be built with, and what it says of itself.
import { expect, test } from 'vitest';
import { InputError, ms, seconds, testbench, us } from '../index.js';

function chipWith(part, options) {
  let chip;
  const { failures } = testbench('', (tb) => void ({ chip } = tb.board(part, options))).run();
  if (chip === undefined) throw failures[0];
  return chip;
}

test.each([
  ['max6951', { vplus: 2 }],
  ['max6951', { vplus: 5.5 }],
  ['max6951', { cset: 0 }],
  ['max6951', { cstray: 0 }],
  ['max6958', { vplus: 3 }],
  ['max6958', { vplus: 5.5 }],
])('a %s takes %j', (part, options) => {
  expect(() => chipWith(part, options)).not.toThrow();
});

test.each([
  ['max6951', { vplus: 1.99 }, /1\.99 V.* 2 to 5\.5 V/],
  ['max6951', { vplus: 5.51 }, /5\.51 V.* 2 to 5\.5 V/],
  ['max6951', { rset: 0 }, /RSET of 0 Ω/],
  ['max6951', { cset: -1e-12 }, /no oscillator/],
  ['max6951', { cstray: -1e-12 }, /no oscillator/],
  ['max6951', { cset: 0, cstray: 0 }, /no oscillator/],
  ['max6951', { cset: 1e-3 }, /CSET of 0\.001 F/],
  ['max6958', { vplus: 2.99 }, /2\.99 V.* 3 to 5\.5 V/],
  ['max6958', { vplus: 5.51 }, /5\.51 V.* 3 to 5\.5 V/],
  ['max6958', { address: 0x70 }, /0x70.* 0x38 or 0x39/],
  ['max6958', { scanHz: 509 }, /509 Hz.* 510 to 1050 Hz/],
  ['max6958', { scanHz: 1051 }, /1051 Hz.* 510 to 1050 Hz/],
])('a %s refuses %j', (part, options, message) => {
  expect(() => chipWith(part, options)).toThrow(InputError);
  expect(() => chipWith(part, options)).toThrow(message);
});

test.each([
  ['max6951', ms(1.6), seconds(1)],
  ['max6958', us(4 * 320), 0],
])("a %s's pace bounds its scan closely, and gives its slow blink", (part, scan, blinkPhase) => {
  const { pace } = chipWith(part);
  expect(pace.scan() - scan).toBeOneOf([0, 1]);
  expect(pace.blinkPhase()).toBe(blinkPhase);
});

test('only the MAX6959 has inputs', () => {
  expect(['max6958', 'max6959'].map((part) => chipWith(part).inputs.length)).toEqual([0, 2]);
});

test.each(['max6951', 'max6959'])("a %s's registers are bytes", (part) => {
  expect(new Set([...chipWith(part).registers.values()].map(({ width }) => width))).toEqual(new Set([8]));
});
