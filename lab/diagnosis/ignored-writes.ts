import { hex, listed } from '../../sim/text.js';
import type { Adviser, AdviceRule } from './rules.js';

/** Advice for writes that the chip ignores, which lists every address met. */
export function ignoredWrites(
  advise: Adviser,
  rule: AdviceRule,
  explain: (addresses: number[]) => string,
): (address: number) => void {
  const addresses = new Set<number>();
  const describe = (): string => explain([...addresses].sort((a, b) => a - b));
  return (address) => {
    addresses.add(address);
    advise.give(rule, describe);
  };
}

export const hexList = (values: readonly number[]): string => listed(values.map((value) => hex(value)));
