import { X } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';

/** The control registers that both families have. Bit 0 of `configuration` is S. */
export interface Controls {
  readonly decodeMode: Vector;
  readonly intensity: Vector;
  readonly scanLimit: Vector;
  readonly configuration: Vector;
  readonly displayTest: Vector;
}

/** How a family multiplexes. */
export interface Multiplexing {
  readonly slots: number;
  readonly stepsPerSlot: number;
  readonly testSteps: number;
}

export interface DisplayMode {
  /** Out of shutdown, or in display test. */
  readonly running: Wire;
  readonly testing: Wire;
  /** How many PWM steps of a slot are lit. */
  readonly litSteps: Vector;
  readonly lastDigit: Vector;
}

/** The last step is always dark: it is the gap between two digits. */
export function stepsLitAt(intensity: number, { stepsPerSlot }: Multiplexing): number {
  return Math.min(intensity + 1, stepsPerSlot - 1);
}

/** The settings in force: the registers', unless display test overrides them. */
export function displayMode(scope: Scope, controls: Controls, mux: Multiplexing): DisplayMode {
  const { intensity, scanLimit, configuration, displayTest } = controls;
  const running = scope.wire('running');
  const testing = scope.wire('testing');
  const litSteps = scope.vector('lit_steps', Math.log2(mux.stepsPerSlot));
  const lastDigit = scope.vector('last_digit', Math.log2(mux.slots));
  scope.combinational([intensity, scanLimit, configuration, displayTest], () => {
    const test = displayTest.bit(0);
    testing.set(test);
    if (test === 1) {
      running.set(1);
      litSteps.set(mux.testSteps);
      lastDigit.set(mux.slots - 1);
    } else {
      running.set(test === X ? X : configuration.bit(0));
      litSteps.set(stepsLitAt(intensity.value, mux), intensity.unknown | scanLimit.unknown ? -1 : 0);
      lastDigit.set(scanLimit.value);
    }
  });
  return { running, testing, litSteps, lastDigit };
}
