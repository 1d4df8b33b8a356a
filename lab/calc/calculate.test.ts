import { describe, expect, test } from 'vitest';
import { calculate } from './calculate.js';

const near = (value, decimals = 6) => expect.closeTo(value, decimals);
const verdict = (part, inputs) =>
  calculate(part, inputs).findings.map(({ rule, severity }) => `${rule}${severity === 'error' ? '!' : ''}`);
const notesOf = (part, inputs) => calculate(part, inputs).notes.join('\n');

/** Each row ends in the rules that object, with "!" after an error. */
const judges = (rows) =>
  test.each(rows)('%s with %o: %j', (part, inputs, rules) => expect(verdict(part, inputs)).toEqual(rules));

describe('behind a series resistor', () => {
  judges([
    ['max6951', { supply: 5 }, []],
    ['max6959', { supply: 5 }, []],
    ['max6951', { supplyTolerance: 10 }, []],
    ['max6951', { supplyTolerance: 11 }, ['supply-range!']],
    ['max6951', { supply: 5.5 }, ['supply-range!']],
    ['max6959', { supply: 12, vplus: 5 }, ['supply-range!', 'package-power!']],
    ['max6951', { vmin: 2.3, vled: 1.6, intensity: 7 }, ['supply-range!', 'headroom']],
    ['max6951', { vmin: 2.7, vled: 2.2 }, ['headroom']],
    ['max6958', { supply: 3, vled: 2 }, ['supply-range!', 'series-resistor', 'headroom']],
    ['max6958', { vmin: 4 }, ['headroom']],
    ['max6951', { vmin: 4.5 }, ['package-power!']],
    ['max6951', { vplus: 3, vled: 1.9, supply: 5, ambient: 85, grade: 'e' }, ['junction-temperature!']],
    // Neither the example's V+ nor its rail is held against a design that has another.
    ['max6958', { supply: 3.3, vmin: 3, vled: 2, package: 'qsop', ambient: 100 }, ['headroom']],
    ['max6951', { vplus: 5, vled: 4.3 }, []],
  ]);

  test('V+ rises to the rail in shutdown', () => {
    const { figures, findings } = calculate('max6959', { supply: 12 });
    expect(figures).toMatchObject({ seriesMaxVplusV: near(7.43, 2), seriesIdleVplusV: 12.6 });
    expect(findings[0].message).toMatch(/12\.6 V, over the absolute maximum of 6 V.*5\.5 V/);
    expect(calculate('max6951', { supply: 5.5 }).findings[0].message).not.toContain('absolute');
  });

  test('the dissipation is for the V+ that it leaves, unless one is given', () => {
    const vplus = 5.25 - 0.335 * 4.7 * 0.9;
    expect(calculate('max6951', { supply: 5 }).figures.powerW).toBeCloseTo(
      vplus * 0.015 + (vplus - 2.4) * 0.3,
      6,
    );
    expect(calculate('max6951', { supply: 5, vplus: 3.6 }).figures.powerW).toBeCloseTo(0.414, 6);
  });

  test('fewer LEDs may heat the chip more', () => {
    const { figures } = calculate('max6951', { supplyTolerance: 0, resistorTolerance: 0 });
    // The worst case is five LEDs, which draw 215 mA through 5.6 Ω.
    const vplus = 5 - 0.215 * 5.6;
    expect(figures.powerW).toBeCloseTo(vplus * 0.015 + (vplus - 2.4) * 0.0375 * 5, 6);
  });
});

describe('the segment current', () => {
  test.each([
    ['max6951', {}, 30, 50, []],
    ['max6951', { vplus: 3, vled: 2.4 }, 30, 50, []],
    ['max6951', { vplus: 3.9, vled: 3.3 }, 30, 50, []],
    ['max6951', { rset: 112e3 }, 15, 25, []],
    ['max6951', { vplus: 2.7, vled: 2.2 }, 10, 50, ['headroom']],
    ['max6951', { vplus: 2.9, vled: 1.8 }, 10, 50, ['headroom']],
    ['max6951', { vplus: 2.7, vled: 2.3 }, 0, 50, ['headroom']],
    ['max6951', { vplus: 3.3, vled: 3 }, 0, 50, ['headroom']],
    ['max6958', { vplus: 4.5, vled: 2.4 }, 18, 30, []],
    ['max6958', { vplus: 4.4, vled: 2 }, 15.5, 30.5, ['headroom']],
    ['max6958', { vplus: 3, vled: 2 }, 15.5, 30.5, ['headroom']],
    ['max6958', { vplus: 3, vled: 2.1 }, 0, 30.5, ['headroom']],
    ['max6958', { vplus: 5, vled: 2.5 }, 0, 30.5, ['headroom']],
    ['max6958', { vplus: 5.6 }, 0, 30, ['supply-range!']],
  ])('of a %s with %o is from %f to %f mA', (part, inputs, least, most, rules) => {
    expect(calculate(part, inputs).figures).toMatchObject({
      segmentMinMa: near(least),
      segmentMaxMa: near(most),
    });
    expect(verdict(part, inputs)).toEqual(rules);
  });
});

describe('chosen parts are within the ratings, even where the wish is not', () => {
  test.each([
    [{ current: 0.041 }, 56e3, 27, ['rset-too-low!']],
    [{ current: 0.05 }, 56e3, 27, ['rset-too-low!']],
    [{ current: 0.9 }, 56e3, 27, ['rset-too-low!']],
    [{ frequency: 8.1e6 }, 56e3, 12, ['f_OSC!']],
    [{ frequency: 100e6 }, 56e3, 12, ['f_OSC!']],
    [{ frequency: 10e3 }, 56e3, 110, ['f_OSC!']],
  ])('%o', (inputs, rsetOhms, csetPf, rules) => {
    expect(calculate('max6951', inputs).figures).toMatchObject({ rsetOhms, csetPf: near(csetPf) });
    expect(verdict('max6951', inputs)).toEqual(rules);
  });
});

describe('temperature', () => {
  judges([
    ['max6951', { ambient: 70 }, []],
    ['max6951', { ambient: 0, grade: 'C' }, []],
    ['max6951', { ambient: -1, grade: 'C' }, ['ambient-range!']],
    ['max6951', { ambient: -1 }, ['temperature-grade']],
    ['max6951', { ambient: 85, grade: 'E' }, []],
    ['max6951', { ambient: 86 }, ['ambient-range!']],
    ['max6958', { ambient: 125, intensity: 0 }, []],
    ['max6958', { ambient: 126, intensity: 0 }, ['ambient-range!']],
    ['max6958', { ambient: -41 }, ['ambient-range!']],
    // Three slots in eight are dark on a MAX6950.
    ['max6950', { vplus: 5, digits: 8 }, []],
    ['max6950', { vplus: 5, digits: 5 }, ['package-power!']],
  ]);

  test.each([
    ['max6951', {}, [85]],
    ['max6951', { grade: 'c' }, [70]],
    ['max6958', { intensity: 0 }, [125, 125]],
  ])('the highest ambient of a %s with %o is its rating', (part, inputs, ambients) => {
    expect(calculate(part, inputs).packages.map(({ maxAmbientC }) => maxAmbientC)).toEqual(ambients);
  });

  test('0.705 W suits the DIP but not the QSOP', () => {
    expect(calculate('max6958', { vplus: 5.5 })).toMatchObject({
      packages: [{ overloaded: false }, { overloaded: true }],
      findings: [],
    });
  });
});

describe('the parts around the chip', () => {
  judges([
    ['max6951', { rset: 560e3, cset: 0 }, ['cset-missing!']],
    // SDA sinks 6 mA at 0.4 V.
    ['max6958', { vplus: 5.2, pullUp: 800 }, []],
    ['max6958', { vplus: 5.2, pullUp: 799 }, ['pull-up-current!']],
    ['max6958', { vplus: 4.6, supply: 5, pullUp: 750 }, ['pull-up-current!']],
    ['max6958', { pullUp: 820, busCapacitance: 400e-12 }, []],
  ]);
});

test.each([
  [/R1 and R2/, ['max6959', { vplus: 4.1 }], ['max6959', { vplus: 4 }]],
  [/R1 and R2/, ['max6959', { supply: 4, vmin: 3 }], ['max6958', {}]],
  [/5\.25 V in reverse/, ['max6951', { supply: 5 }], ['max6951', {}]],
  [/with 3\.318 V at most/, ['max6951', { supply: 5 }], ['max6951', {}]],
  [/only a suggestion/, ['max6951', {}], ['max6951', { supply: 5 }]],
  [/grade C is rated from 0 to 70 °C/, ['max6950', {}], ['max6950', { grade: 'E' }]],
  [/20 MHz at most/, ['max6951', { vplus: 2.9 }], ['max6951', { vplus: 3 }]],
  [/an estimate/, ['max6951', { rset: 68e3 }], ['max6951', {}]],
  [/an estimate/, ['max6951', { ambient: 50 }], ['max6958', { ambient: 50 }]],
  [/1 pF .* 9\.231 MHz/, ['max6951', { cset: 12e-12 }], ['max6951', { cset: 12e-12, cstray: 3e-12 }]],
  [/510 Hz to 1\.05 kHz/, ['max6958', {}], ['max6958', { digits: 2 }]],
])('the note %s is for %j, and not for %j', (text, applies, doesNot) => {
  expect(notesOf(...applies)).toMatch(text);
  expect(notesOf(...doesNot)).not.toMatch(text);
});
