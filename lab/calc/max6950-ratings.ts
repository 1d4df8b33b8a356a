// The electrical figures of the MAX6950's data sheet, which the logic model has no use for.
import { SUPPLY } from '../../rtl/max6950/datasheet.js';
import type { Ratings } from './power.js';

/** K_I, converted from mA × kΩ to A × Ω. */
export const K_I = 2240;

export const RATINGS: Ratings = {
  supply: { min: SUPPLY.powerUpMin, max: SUPPLY.range.max },
  ambientC: { min: -40, max: 85 },
  supplyCurrent: 0.015,
  ledsPerSlot: 8,
  packages: ['qsop'],
};

/** Volts that the drivers need above the LEDs' forward voltage. */
export const HEADROOM = 0.6;

/** The conditions of the worked examples, in volts. */
export const EXAMPLE = { vplus: 3.6, vled: 2.4 } as const;
