// The electrical figures of the MAX6958's data sheet, which the logic model has no use for.
import { SUPPLY_RANGE } from '../../rtl/max6958/datasheet.js';
import { ns } from '../../sim/kernel/time.js';
import type { Ratings } from './power.js';

export const RATINGS: Ratings = {
  supply: SUPPLY_RANGE,
  ambientC: { min: -40, max: 125 },
  supplyCurrent: 0.0059,
  ledsPerSlot: 9,
  packages: ['dip', 'qsop'],
};

/** The segment current in amperes, and the volts at which it is guaranteed. */
export const SEGMENT_DRIVE = { current: 0.023, minVplus: 4.5, maxVled: 2.4 } as const;

/** In ohms, farads, amperes and picoseconds. */
export const BUS_LOAD = {
  typicalPullUp: 4.7e3,
  maxCapacitance: 400e-12,
  maxSink: 0.006,
  maxRise: ns(300),
} as const;

/** The conditions of the worked example, in volts. */
export const EXAMPLE = { vplus: 5.25, vled: 2.2 } as const;
