import { X, type Logic } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { GPIO_BIT, LED, MULTIPLEXING } from './datasheet.js';

export interface DiscreteLedPorts {
  /** The scanned digit's a to g. */
  readonly glyph: Vector;
  readonly segments: Vector;
  readonly digit: Vector;
  readonly testing: Wire;
  /** The MAX6958 has none: its SEG9 is always a segment driver. */
  readonly gpio: Vector | undefined;
}

const A_TO_G = (1 << LED.low) - 1;

/** Adds a slot's two discrete LEDs to its digit. The upper one needs IRQ/SEG9 to be a segment driver. */
export function discreteLeds(
  scope: Scope,
  { glyph, segments, digit, testing, gpio }: DiscreteLedPorts,
): Vector {
  const leds = scope.vector('leds', LED.high + 1);
  const wanted = (led: number): Logic => (testing.isHigh ? 1 : segments.bit(led));
  scope.combinational([glyph, segments, digit, testing, ...(gpio ? [gpio] : [])], () => {
    const hasDriver = gpio?.bit(GPIO_BIT.segmentDriver) ?? 1;
    const low = wanted(digit.value);
    const high = hasDriver === 1 ? wanted(digit.value + MULTIPLEXING.slots) : hasDriver;
    leds.set(
      (glyph.value & A_TO_G) | (Number(low === 1) << LED.low) | (Number(high === 1) << LED.high),
      (glyph.unknown & A_TO_G) | (Number(low === X) << LED.low) | (Number(high === X) << LED.high),
    );
  });
  return leds;
}
