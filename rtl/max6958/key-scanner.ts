import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { GPIO_BIT, MULTIPLEXING, SLOTS_PER_DEBOUNCE } from './datasheet.js';
import type { Timebase } from './timebase.js';

export interface KeyScannerPorts extends Timebase {
  readonly input1: Wire;
  readonly input2: Wire;
  readonly gpio: Vector;
  readonly digit: Vector;
  readonly lastDigit: Vector;
  /** The slot's place in the debounce cycle. */
  readonly slot: Vector;
}

/** The last test of each key. One that is left out of the scan is neither pressed nor released. */
export interface KeySample {
  readonly pressed: Vector;
  readonly released: Vector;
}

const KEYS_PER_INPUT = MULTIPLEXING.slots;

/** The key-pressed register. It samples as a slot's first step ends: the cathode is low then at any intensity. */
export function keyScanner(scope: Scope, ports: KeyScannerPorts): KeySample {
  const { input1, input2, gpio, digit, lastDigit, slot, step } = ports;
  const pressed = scope.vector('key_pressed', 8);
  const released = scope.vector('key_released', 8);
  const inFirstScanOfHalf = (): boolean => slot.value % (SLOTS_PER_DEBOUNCE / 2) <= lastDigit.value;
  const byInput = (first: number, second: number): number => first | (second << KEYS_PER_INPUT);

  scope.on([step.leaves(0, { inputs: [slot, lastDigit], isOpen: inFirstScanOfHalf })], () => {
    const column = 1 << digit.value;
    const columns = (2 << lastDigit.value) - 1;
    const tested = byInput(column, column);
    const closed = byInput(input1.isLow ? column : 0, input2.isLow ? column : 0);
    const scanned = byInput(
      gpio.bit(GPIO_BIT.keyscan1) === 1 ? columns : 0,
      gpio.bit(GPIO_BIT.keyscan2) === 1 ? columns : 0,
    );
    pressed.set(((pressed.value & ~tested) | closed) & scanned);
    released.set((released.value | tested) & ~closed & scanned);
  });
  return { pressed, released };
}
