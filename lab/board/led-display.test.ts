import { expect, test } from 'vitest';
import { testbench, us, X } from '../../index.js';
import { finding } from '../../test-support/captures.js';

test.each([
  ['unknown-output', X, 3],
  ['two-cathodes', 0, 2],
])('%s counts each pin that is at fault', (rule, level, count) => {
  const { reports } = testbench('', (tb) => {
    for (const pin of tb.board('max6951').chip.ledPins.slice(0, 3)) pin.driver(level);
    tb.wait(us(1));
  }).run();
  expect(finding(reports[0], rule).count).toBe(count);
});
