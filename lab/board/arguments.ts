// Testbenches run without a type check, so what they pass is checked here.
import { inspect } from 'node:util';
import { InputError } from '../../sim/input-error.js';

/** What an argument may be. */
export interface Kind {
  readonly takes: string;
  readonly fits: (value: unknown) => boolean;
}

export const kind = (takes: string, fits: Kind['fits']): Kind => ({ takes, fits });

export const isByte = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < 256;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);

export const NUMBER = kind('a number', (value) => typeof value === 'number');
export const TIME = kind('a time, made with ns(), us(), ms() or seconds()', NUMBER.fits);
export const HERTZ = kind('a number of hertz, such as MHz(4)', NUMBER.fits);
export const VOLTS = kind('a number of volts, such as 3.3', NUMBER.fits);
export const TEXT = kind('a string', (value) => typeof value === 'string');
export const SWITCH = kind('true or false', (value) => typeof value === 'boolean');
export const FUNCTION = kind('a function', (value) => typeof value === 'function');
export const LIST = kind(
  'a list, such as [0x04, 0x01]',
  (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
);

function spell(value: unknown): string {
  if (value instanceof Promise) return 'a promise; await it first';
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 4, maxStringLength: 40 }).slice(
    0,
    80,
  );
}

export function assertKind(name: string, value: unknown, { takes, fits }: Kind): void {
  if (!fits(value)) throw new InputError(`${name} takes ${takes}, not ${spell(value)}`);
}

export function assertByte(value: number): void {
  if (!isByte(value))
    throw new InputError(`${spell(value)} is not a byte; give a whole number from 0 to 255`);
}

/** Refuses a misspelt option, which would otherwise be ignored, and one of the wrong kind. */
export function assertOptions(
  subject: string,
  options: unknown,
  kinds: Readonly<Record<string, Kind>>,
): void {
  assertKind(subject, options, kind('its options as an object', isRecord));
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(kinds, name))
      throw new InputError(`${subject} has no ${name}; it has ${Object.keys(kinds).join(', ')}`);
    if (value !== undefined) assertKind(`${subject}: ${name}`, value, kinds[name]!);
  }
}
