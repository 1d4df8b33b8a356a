import { H, L, X, Z, type Logic } from '../../../../sim/kernel/logic.js';

/** Extended VCD's states. Their letters also tell which side drives the port, which does not matter here. */
const STATES = new Map<string, Logic>(
  (
    [
      ['DdLl0', 0],
      ['UuHh1', 1],
      ['ZTFf', Z],
      ['NnX?AaBbCc', X],
    ] as const
  ).flatMap(([letters, level]) => [...letters].map((letter) => [letter, level] as const)),
);
/** A pull-up, and whatever is weaker. */
const WEAK = /[1-5]/;

/** One bit of a port's value; offset 0 is the rightmost. */
export function portLevel(states: string, low: string, high: string, offset: number): Logic | undefined {
  const level = STATES.get(states.at(-1 - offset) ?? '');
  if (level !== 0 && level !== 1) return level;
  const strengths = level === 0 ? low : high;
  if (!WEAK.test(strengths.at(-1 - offset) ?? strengths)) return level;
  return level === 0 ? L : H;
}
