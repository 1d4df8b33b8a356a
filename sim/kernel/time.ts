import { InputError } from '../input-error.js';

/** A time or a duration in whole picoseconds. Make one with `ps`, `ns`, `us`, `ms` or `seconds`. */
export type Time = number;

export const PS_PER_SECOND = 1e12;

/** 2.5 hours: up to here a `number` holds every picosecond exactly. */
export const MAX_TIME: Time = 9000 * PS_PER_SECOND;

/** Picoseconds. */
export const ps = (value: number): Time => Math.round(value);
/** Nanoseconds, rounded to the picosecond. */
export const ns = (value: number): Time => Math.round(value * 1e3);
/** Microseconds, rounded to the picosecond. */
export const us = (value: number): Time => Math.round(value * 1e6);
/** Milliseconds, rounded to the picosecond. */
export const ms = (value: number): Time => Math.round(value * 1e9);
/** Seconds, rounded to the picosecond. */
export const seconds = (value: number): Time => Math.round(value * PS_PER_SECOND);
/** A frequency in kilohertz, as hertz. */
export const kHz = (value: number): number => value * 1e3;
/** A frequency in megahertz, as hertz. */
export const MHz = (value: number): number => value * 1e6;

const TIME_UNITS = ['ps', 'ns', 'µs', 'ms', 's'];

/** "9.499 ns": exact, unless `digits` limits the significant digits. */
export function formatTime(time: Time, digits = 16): string {
  const text = String(Math.abs(Math.round(Number(time.toPrecision(digits)))));
  const unit = time === 0 ? 1 : Math.min(4, Math.floor((text.length - 1) / 3));
  const point = Math.max(1, text.length - 3 * unit);
  const fraction = text.slice(point).replace(/0+$/, '');
  return `${time < 0 ? '-' : ''}${text.slice(0, point)}${fraction && '.'}${fraction} ${TIME_UNITS[unit]}`;
}

export function assertDuration(duration: Time, what = 'a delay'): void {
  if (!Number.isInteger(duration) || duration < 0) {
    throw new InputError(
      `${what} must be whole picoseconds, 0 or more, not ${typeof duration === 'string' ? `the string "${String(duration)}"` : duration}; use ns(), us() or ms()`,
    );
  }
}

export function assertReachable(time: Time): void {
  if (!Number.isInteger(time)) throw new InputError(`a time must be whole picoseconds, not ${time}`);
  if (Math.abs(time) > MAX_TIME) {
    throw new InputError(`${time / PS_PER_SECOND} s is beyond the 2.5 hours that can be simulated`);
  }
}
