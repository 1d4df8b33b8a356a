import type { EdgeSource } from '../../sim/kernel/clock.js';
import type { Counter } from '../../sim/kernel/counter.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import type { Trigger } from '../../sim/kernel/trigger.js';
import { counter } from '../common/counter.js';
import { CYCLES_PER_PLANE, CYCLES_PER_SLOT, CYCLES_PER_STEP, MULTIPLEXING } from './datasheet.js';

export interface DividerChainPorts {
  readonly clocks: readonly EdgeSource[];
  readonly running: Wire;
  readonly clear: Trigger;
}

export interface DividerChain {
  readonly step: Counter;
  readonly slotClock: Trigger;
  /** Bit 0 is the fast blink phase and bit 1 the slow one. */
  readonly blinkCount: Vector;
}

/** Divides OSC into PWM steps, digit slots and blink phases. It holds its place in shutdown; T clears it. */
export function dividerChain(scope: Scope, { clocks, running, clear }: DividerChainPorts): DividerChain {
  const { stepsPerSlot } = MULTIPLEXING;
  const step = scope.counter('pwm_step', stepsPerSlot, clocks, {
    prescale: CYCLES_PER_STEP,
    enable: running,
    clear,
  });
  const slotClock = step.leaves(stepsPerSlot - 1);
  const blinkClock = scope.everyNth(CYCLES_PER_PLANE.fast / CYCLES_PER_SLOT, [slotClock], { clear });
  const blinkPhases = (2 * CYCLES_PER_PLANE.slow) / CYCLES_PER_PLANE.fast;
  return {
    step,
    slotClock,
    blinkCount: counter(scope, 'blink_count', blinkPhases, { clock: blinkClock, clear }),
  };
}
