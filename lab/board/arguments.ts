import { InputError } from '../../sim/input-error.js';

export function assertByte(value: number): void {
  if (!Number.isInteger(value) || value < 0 || value > 0xff) {
    throw new InputError(`${value} is not a byte; give a whole number from 0 to 255`);
  }
}

/** Testbenches run without a type check, so a misspelt setting would otherwise be ignored. */
export function refuseUnknown(subject: string, settings: object, known: readonly PropertyKey[]): void {
  const stray = Object.keys(settings).find((name) => !known.includes(name));
  if (stray !== undefined) throw new InputError(`${subject} has no ${stray}; it has ${known.join(', ')}`);
}
