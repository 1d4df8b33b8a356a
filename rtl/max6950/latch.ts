import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';

export interface LatchPorts {
  readonly shifted: Vector;
  readonly selected: Wire;
  readonly notifier: Wire;
}

export interface Latch {
  readonly word: Vector;
  /** Rises with each word, also when it is the same word again. */
  readonly loaded: Wire;
}

/** Takes the shift register's 16 bits when CS rises, however many were clocked in. */
export function latch(scope: Scope, { shifted, selected, notifier }: LatchPorts): Latch {
  const word = scope.vector('word', shifted.width);
  const loaded = scope.wire('loaded');
  scope.on([selected], () => {
    if (selected.isLow) word.set(shifted.value, shifted.unknown | (notifier.fired ? 1 : 0));
    loaded.set(selected.isLow);
  });
  return { word, loaded };
}
