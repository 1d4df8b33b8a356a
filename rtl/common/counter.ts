import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector } from '../../sim/kernel/signal.js';
import type { Trigger } from '../../sim/kernel/trigger.js';

export interface CounterPorts {
  readonly clock: Trigger;
  readonly clear?: Trigger;
}

/** A binary counter that wraps; `modulus` is a power of two. */
export function counter(scope: Scope, name: string, modulus: number, { clock, clear }: CounterPorts): Vector {
  const count = scope.vector(name, Math.log2(modulus));
  scope.on(clear ? [clock, clear] : [clock], () => {
    count.set(clear?.fired ? 0 : count.value + 1);
  });
  return count;
}
