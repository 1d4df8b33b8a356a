import { expect, test } from 'vitest';
import { fitted } from './gtkw.js';

test.each([
  ['inside the dump stays', { from: 300, to: 400 }, { from: 300, to: 400 }],
  ['past the end moves back, clear of it', { from: 950, to: 1050 }, { from: 897, to: 997 }],
  ['before the start is cut', { from: -50, to: 150 }, { from: 100, to: 150 }],
  ['of the whole dump stays', { from: 100, to: 1000 }, { from: 100, to: 1000 }],
])('a view %s', (_, view, expected) => {
  expect(fitted(view, 100, 1000)).toEqual(expected);
});
