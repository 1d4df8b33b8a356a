import { expect, test } from 'vitest';
import { formatTime } from './kernel/time.js';
import { formatQuantity, parseQuantity } from './quantity.js';

test.each([
  ['56k', 'Ω', 56e3],
  ['56kΩ', 'Ω', 56e3],
  ['56 k\u2126', 'Ω', 56e3],
  ['56K ohms', 'Ω', 56e3],
  ['4k7', 'Ω', 4700],
  ['4R7', 'Ω', 4.7],
  ['1M', 'Ω', 1e6],
  ['1meg', 'Ω', 1e6],
  ['5.6e4', 'Ω', 56e3],
  ['27p', 'F', 27e-12],
  ['27PF', 'F', 27e-12],
  ['2p2', 'F', 2.2e-12],
  ['3V3', 'V', 3.3],
  ['3,3', 'V', 3.3],
  ['3300mV', 'V', 3.3],
  ['4mhz', 'Hz', 4e6],
  ['24 MS/s', 'Hz', 24e6],
  ['20mA', 'A', 0.02],
  ['1.5µs', 's', 1.5e-6],
  ['0,125ms', 's', 125e-6],
  ['0', 's', 0],
  ['-40C', '°C', -40],
])('%s in %s is %d', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test.each([
  ['', 'V', /not a value/],
  ['k', 'Ω', /not a value/],
  ['3.3.3', 'V', /not a value/],
  ['4.1k7', 'Ω', /not a value/],
  ['3 3', 'V', /not a value/],
  ['27pF', 'Ω', /not a value/],
  ['1e999', 'V', /not a value/],
  ['56,000', 'Ω', /ambiguous/],
  ['2', 's', /no unit/],
])('"%s" in %s is refused', (text, unit, message) => {
  expect(() => parseQuantity(text, unit)).toThrow(message);
});

test('values are spelled with the prefix that fits', () => {
  expect([4e6, 999_990, 0.04, 0].map((value) => formatQuantity(value, 'X'))).toEqual([
    '4 MX',
    '1 MX',
    '40 mX',
    '0 X',
  ]);
  expect([9499, -1, 0, 2e12, 8_999_999_999_999_999].map((time) => formatTime(time))).toEqual([
    '9.499 ns',
    '-1 ps',
    '0 ns',
    '2 s',
    '8999.999999999999 s',
  ]);
});
