import { X, Z } from '../../sim/kernel/logic.js';
import type { Net } from '../../sim/kernel/net.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';

/** In a row of a pin table: the digit's cathode. Any other entry is the bit of `leds` that the pin sources. */
export const CATHODE = -1;

/** A row for each digit that has a driver, and in it an entry for each pin. */
export type PinTable = readonly (readonly number[])[];

export interface PinDriverPorts {
  readonly pins: readonly Net[];
  readonly digit: Vector;
  readonly leds: Vector;
  readonly lit: Wire;
}

/** The charlieplexed tri-state outputs: one pin sinks, those of lit LEDs source, and the rest float. */
export function pinDrivers(scope: Scope, table: PinTable, { pins, digit, leds, lit }: PinDriverPorts): void {
  const drivers = pins.map((pin) => pin.driver());
  scope.port('leds', leds);
  scope.combinational([digit, leds, lit], () => {
    const row = lit.isLow ? undefined : table[digit.value];
    for (let pin = 0; pin < drivers.length; pin++) {
      const role = row?.[pin];
      const wanted = role === undefined ? 0 : role === CATHODE ? 1 : leds.bit(role);
      if (wanted === 0) drivers[pin]!.set(Z);
      else if (wanted === X || !lit.isHigh) drivers[pin]!.set(X);
      else drivers[pin]!.set(role === CATHODE ? 0 : 1);
    }
  });
}
