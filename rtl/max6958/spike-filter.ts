import { toX01 } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { I2C_TIMING } from './datasheet.js';

/** Passes a line on after t_SP, and so drops every pulse that is shorter. */
export function spikeFilter(scope: Scope, name: string, pin: Wire): Wire {
  const filtered = scope.wire(name, toX01(pin.value));
  scope.on([pin], () => filtered.after(I2C_TIMING.t_SP, toX01(pin.value)));
  return filtered;
}
