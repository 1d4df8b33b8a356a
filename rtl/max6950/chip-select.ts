import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';

/** High during a frame. It keeps its state while CS is X or Z, so only a real high level ends a frame. */
export function chipSelect(scope: Scope, csN: Wire): Wire {
  const selected = scope.wire('selected', csN.isLow ? 1 : 0);
  scope.on([csN], () => {
    if (csN.isKnown) selected.set(csN.isLow);
  });
  return selected;
}
