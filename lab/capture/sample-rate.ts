import { ns, type Time } from '../../sim/kernel/time.js';

const RATE =
  /(?:sample\s?rate|channels at)[\s:=",;]{1,8}(\d{1,13}(?:[.,]\d{1,9})?(?:e[+-]?\d{1,2})?)\s{0,3}([kmg]?)/i;
const MULTIPLIERS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };

/** The sample rate that a comment states, in hertz. */
export function sampleRateIn(text: string): number | undefined {
  const [, number = '', prefix = ''] = RATE.exec(text) ?? [];
  const hz = Number(number.replace(',', '.')) * MULTIPLIERS[prefix.toLowerCase()]!;
  return hz >= 1 && hz <= 1e12 ? hz : undefined;
}

/** A rounded grid is believed only if it is this many times coarser than the rounding. */
const MIN_GRID_TO_ROUNDING = 4;
const MAX_CANDIDATES = 2000;

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/**
 * The coarsest grid that all the times lie on. At 24 MHz they are printed as 42, 83, 125 ns, whose common
 * divisor of 1 ns would claim far too much, so a grid may miss each time by its last printed digit.
 */
export function inferSamplePeriod(times: readonly Time[], lastDigit: Time): number {
  const offsets = [...new Set(times)].map((time) => time - times[0]!).filter((offset) => offset > 0);
  if (offsets.length === 0) return 0;
  const exact = offsets.reduce(gcd);
  let rounding = 1;
  // Zeros that were printed are no rounding, but those below a nanosecond may be a spreadsheet's padding.
  while (exact % (rounding * 10) === 0 && rounding < Math.max(lastDigit, ns(1))) rounding *= 10;
  if (exact >= MIN_GRID_TO_ROUNDING * rounding) return exact;

  // The gaps first, from the shortest up: each narrows the period enough to count the samples in the next.
  const gaps = offsets.map((offset, index) => offset - (offsets[index - 1] ?? 0));
  const spans = [...new Set([...gaps, ...offsets])].sort((a, b) => a - b);
  for (let samples = 1; samples <= MAX_CANDIDATES; samples++) {
    const ratio = spans[0]! / samples / rounding;
    if (ratio < MIN_GRID_TO_ROUNDING) break;
    // Halves, as at 16 MHz, may be rounded either way, so a span can be off by a whole digit.
    // Allowing for that on a fine grid would let nearly any times fit it.
    const period = fitGrid(spans, samples, ratio > 10 ? rounding * 1.001 : rounding);
    if (period !== undefined) return period;
  }
  return exact;
}

function fitGrid(spans: readonly number[], samplesInFirst: number, rounding: number): number | undefined {
  let low = (spans[0]! - rounding) / samplesInFirst;
  let high = (spans[0]! + rounding) / samplesInFirst;
  for (const span of spans) {
    const fewest = Math.floor((span - rounding) / high) + 1;
    const most = Math.ceil((span + rounding) / low) - 1;
    if (fewest > most) return undefined;
    if (fewest < most) continue;
    low = Math.max(low, (span - rounding) / most);
    high = Math.min(high, (span + rounding) / most);
  }
  return (low + high) / 2;
}
