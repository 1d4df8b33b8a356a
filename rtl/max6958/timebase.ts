import { InputError } from '../../sim/input-error.js';
import type { Counter } from '../../sim/kernel/counter.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import type { Trigger } from '../../sim/kernel/trigger.js';
import { oscillator } from '../common/oscillator.js';
import { isWithin } from '../common/supply.js';
import { MULTIPLEXING, SCAN_HZ } from './datasheet.js';

export interface Timebase {
  readonly slotClock: Trigger;
  readonly step: Counter;
}

/** The internal oscillator, one cycle to a PWM step, and its dividers. */
export function timebase(scope: Scope, scanHz: number, running: Wire): Timebase {
  if (!isWithin(scanHz, SCAN_HZ)) {
    throw new InputError(`no part scans at ${scanHz} Hz; give a rate of ${SCAN_HZ.min} to ${SCAN_HZ.max} Hz`);
  }
  const { slots, stepsPerSlot } = MULTIPLEXING;
  const hz = scanHz * slots * stepsPerSlot;
  const step = scope.counter('pwm_step', stepsPerSlot, [oscillator(scope.child('oscillator'), hz, running)]);
  return { step, slotClock: step.leaves(stepsPerSlot - 1) };
}
