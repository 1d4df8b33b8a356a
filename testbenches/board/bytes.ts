import { InputError } from '../../sim/input-error.js';

export function assertByte(value: number): void {
  if (!Number.isInteger(value) || value < 0 || value > 0xff) {
    throw new InputError(`${value} is not a byte; give a whole number from 0 to 255`);
  }
}
