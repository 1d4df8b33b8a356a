import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Digitiser } from './digitiser.js';

/** Takes each channel's volts, a sample every nanosecond. Returns all that the sink hears. */
function digitise(...channels) {
  const heard = { edges: [], times: [], samples: 0 };
  const levels = [];
  const sink = {
    level: (tap, level) => (levels[tap] = level),
    instant: (time) => heard.edges.push(`${time}:${levels.join('')}`) && heard.times.push(time),
    sample: (time) => heard.times.push(time) && heard.samples++,
  };
  const digitiser = new Digitiser(
    channels.map(() => ({ signal: { inVolts: true } })),
    sink,
  );
  channels[0].forEach((_, row) =>
    digitiser.take(
      row * 1000,
      channels.map((volts) => volts[row]),
    ),
  );
  heard.beforeEnd = heard.samples;
  digitiser.finish();
  return heard;
}

test('an edge counts 0.25 V past 1.4 V, and is dated to the crossing', () => {
  expect(digitise([0, 1.3, 1.5, 1.64, 1.65, 1.5, 1.16, 1.15]).edges).toEqual(['0:0', '1500:1', '5294:0']);
});

test('ringing and noise inside the hysteresis make no edges', () => {
  expect(digitise([0, 1.64, 0, 2.8, 1.16, 3.3, 1.2, 3.3]).edges).toEqual(['0:0', '2500:1']);
});

test('a slow edge keeps its place ahead of a quick one that is certain sooner', () => {
  expect(digitise([1.3, 1.5, 1.55, 1.6, 1.7], [0, 0, 2.8, 2.8, 2.8]).edges).toEqual([
    '0:00',
    '500:10',
    '1500:11',
  ]);
});

test('edges and samples come in time order, and no sample is lost', () => {
  const volts = fc.array(fc.constantFrom(0, 1.2, 1.4, 1.5, 1.6, 3.3), { minLength: 40, maxLength: 40 });
  const property = fc.property(volts, volts, volts, (...channels) => {
    const { times, samples } = digitise(...channels);
    expect([times, samples]).toEqual([times.toSorted((a, b) => a - b), 40]);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test('a pin that hovers just past the threshold does not hold everything back', () => {
  expect(digitise([0, ...new Array(250_000).fill(1.5)]).beforeEnd).toBeGreaterThan(150_000);
});
