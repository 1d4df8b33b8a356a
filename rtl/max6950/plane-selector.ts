import { X } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { CONFIG } from './datasheet.js';

/** Low for P0, high for P1. E lets the blink counter choose, and B picks which of its bits does. */
export function planeSelector(scope: Scope, blinkCount: Vector, configuration: Vector): Wire {
  const plane = scope.wire('plane');
  scope.combinational([blinkCount, configuration], () => {
    if (configuration.unknown & (CONFIG.E | CONFIG.B)) plane.set(X);
    else if (configuration.value & CONFIG.E)
      plane.set(blinkCount.bit(configuration.value & CONFIG.B ? 0 : 1));
    else plane.set(0);
  });
  return plane;
}
