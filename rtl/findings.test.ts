// What the chips' own findings tell the user.
import { basename } from 'node:path';
import { expect, test } from 'vitest';

const benches = Object.fromEntries(
  Object.entries(
    import.meta.glob('../testbenches/*/{t-*,f-*,brown-out,dead-clock,rc-range,unknown-input}.tb.ts', {
      eager: true,
      import: 'default',
    }),
  ).map(([path, bench]) => [basename(path, '.tb.ts'), bench]),
);
const findingsOf = (name) => benches[name].run().reports.flatMap(({ findings }) => findings);
const VIOLATING = Object.keys(benches).filter((name) => /^[tf]-/.test(name) && name !== 't-dh-zero');

test.each(VIOLATING)('the violation in %s names its interval and a remedy', (name) => {
  const { message, severity } = findingsOf(name).find(({ measuredPs }) => measuredPs !== undefined);
  expect(message).toMatch(/^[A-Z].+ is \d.+\. [A-Z].+\.$/);
  expect(severity).toBe(name.startsWith('t-hd-dat') ? 'warning' : 'error');
});

test.each([
  ['f-osc', 'f_OSC', 'error', /125 ns \(8 MHz\)/],
  ['f-scl', 'f_SCL', 'error', /2\.5 µs \(400 kHz\)/],
  ['unknown-input', 'unknown-input', 'error', /DIN is X or Z/],
  ['brown-out', 'low-supply', 'warning', /powered up at 2\.7 V/],
  ['dead-clock', 'dead-clock', 'warning', /fail-safe.* RSET and CSET/],
  ['rc-range', 'oscillator-range', 'warning', /RSET and CSET/],
])('%s gives %s with the severity %s', (name, rule, severity, message) => {
  const finding = findingsOf(name).find((found) => found.rule === rule);
  expect(finding).toMatchObject({ severity, message: expect.stringMatching(message) });
});
