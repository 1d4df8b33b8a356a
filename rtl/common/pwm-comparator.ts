import type { Counter } from '../../sim/kernel/counter.js';
import { X } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import type { DisplayMode } from './display-mode.js';

/** Lights a digit from the start of its slot, for as many steps as the intensity asks. */
export function pwmComparator(scope: Scope, step: Counter, { running, litSteps }: DisplayMode): Wire {
  const lit = scope.wire('lit');
  scope.combinational([step.reaches(0), step.reaches(litSteps), litSteps, running], () => {
    if (running.isLow) lit.set(0);
    else if (!running.isKnown || litSteps.unknown !== 0) lit.set(X);
    else lit.set(step.value < litSteps.value ? 1 : 0);
  });
  return lit;
}
