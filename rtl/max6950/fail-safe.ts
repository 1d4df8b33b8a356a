import type { EdgeSource } from '../../sim/kernel/clock.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { seconds } from '../../sim/kernel/time.js';
import { OSC } from './datasheet.js';

export const FAIL_SAFE_PERIOD = seconds(1 / OSC.failSafeHz);

/** Supplies a clock edge whenever OSC has been silent too long, so that the scan never sticks on a digit. */
export function failSafe(scope: Scope, osc: readonly EdgeSource[], running: Wire): Wire {
  const extraEdge = scope.wire('extra_edge');
  const pulseWidth = Math.round(FAIL_SAFE_PERIOD / 2);
  scope.onSilence(osc, { timeout: FAIL_SAFE_PERIOD, enable: running }, () => {
    extraEdge.set(1);
    extraEdge.transport(pulseWidth, 0);
  });
  return extraEdge;
}
