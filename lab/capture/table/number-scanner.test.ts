import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberIn } from './cells.js';
import { NumberScanner } from './number-scanner.js';

test('what the scanner takes from the bytes is what the text says', () => {
  const cell = fc.oneof(
    fc.stringMatching(/^ ?[+-]?\d{1,9}([.,]\d{0,9})?([eE][+-]?[01]?\d)? ?$/),
    fc.stringMatching(/^[\d.,eE+ x"-]{0,6}$/),
  );
  let taken = 0;
  const property = fc.property(cell, fc.constantFrom(-3, 0, 12), (text, exponent) => {
    const scanner = new NumberScanner(';', new Map([[1, exponent]]));
    const line = `skipped;${text};\n`;
    const end = scanner.scan(Buffer.from(line), 0, 2);
    if (end < 0) return;
    taken++;
    expect([end, scanner.numbers[1]]).toEqual([line.length - 1, numberIn(text.trim(), exponent)]);
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
  expect(taken).toBeGreaterThan(1000);
});

test.each([
  ['1,650.5', 1650.5],
  ['1.650,5', 1650.5],
  ['1 650,5', 1650.5],
  ['−2,5E-1', -0.25],
  ['1.2.3', NaN],
  ['', NaN],
])('"%s" is %d', (cell, number) => expect(numberIn(cell)).toBe(number));
