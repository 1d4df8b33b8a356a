import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector } from '../../sim/kernel/signal.js';
import type { CounterPorts } from './counter.js';

/** Moves to the next digit after each slot. A digit past a lowered limit finishes its slot first. */
export function scanCounter(
  scope: Scope,
  { clock, clear, lastDigit }: CounterPorts & { lastDigit: Vector },
): Vector {
  const digit = scope.vector('digit', lastDigit.width);
  scope.on(clear ? [clock, clear] : [clock], () => {
    digit.set(clear?.fired || digit.value >= lastDigit.value ? 0 : digit.value + 1);
  });
  return digit;
}
