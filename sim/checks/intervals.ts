import type { Scope } from '../kernel/scope.js';
import type { Time } from '../kernel/time.js';
import type { Trigger } from '../kernel/trigger.js';

/** The time from the latest `from` to the next `to`. */
export interface Interval {
  from: Trigger;
  to: Trigger;
  /** Abandons an interval that has begun, as the end of a frame does. */
  cancel?: Trigger;
  /** When both fire in one delta cycle: an interval of zero, or the end of one and the start of the next. */
  tie: 'zero' | 'next';
}

type Details = Partial<Pick<Interval, 'cancel' | 'tie'>>;

/** From a change of `data` to the `edge` that samples it. */
export function setup(data: Trigger, edge: Trigger, details: Details = {}): Interval {
  return { from: data, to: edge, tie: 'zero', ...details };
}

/** From a sampling `edge` to the next change of `data`. */
export function hold(edge: Trigger, data: Trigger, details: Details = {}): Interval {
  return { from: edge, to: data, tie: 'zero', ...details };
}

/** From a pulse's leading edge to its trailing edge. */
export function width(leading: Trigger, trailing: Trigger, details: Details = {}): Interval {
  return { from: leading, to: trailing, tie: 'zero', ...details };
}

/** From an edge to the next of its kind. */
export function period(edge: Trigger, details: Details = {}): Interval {
  return { from: edge, to: edge, tie: 'next', ...details };
}

/** Calls `measured` with the length of each interval as it ends. */
export function timeInterval(scope: Scope, interval: Interval, measured: (length: Time) => void): void {
  const { from, to, cancel } = interval;
  const tieIsZero = interval.tie === 'zero';
  const open = { since: NaN };
  scope.on(cancel === undefined ? [from, to] : [from, to, cancel], () => {
    const { now } = scope;
    if (tieIsZero && from.fired) open.since = now;
    if (to.fired && !Number.isNaN(open.since)) {
      measured(now - open.since);
      open.since = NaN;
    }
    if (!tieIsZero && from.fired) open.since = now;
    if (cancel?.fired) open.since = NaN;
  });
}
