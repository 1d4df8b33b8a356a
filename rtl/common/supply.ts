import { InputError } from '../../sim/input-error.js';

export interface Range {
  readonly min: number;
  readonly max: number;
}

export const isWithin = (value: number, { min, max }: Range): boolean => value >= min && value <= max;

export function assertSupply(vplus: number, range: Range): void {
  if (!isWithin(vplus, range)) {
    throw new InputError(
      `this part does not run from ${vplus} V; give a supply of ${range.min} to ${range.max} V`,
    );
  }
}
