import { History } from '../kernel/fanout.js';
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

export interface Gauge {
  measure(length: Time): void;
}

/** Times one kind of interval by looking back, when it ends, at when it began. */
class Stopwatch {
  private readonly from: History;
  private readonly cancel: History;
  private readonly tieIsZero: boolean;
  /** The delta cycle in which the last measured interval began. */
  private spent = -1;

  constructor(
    { from, cancel, tie }: Interval,
    private readonly gauge: Gauge,
  ) {
    this.from = from.history;
    this.cancel = cancel?.history ?? new History();
    this.tieIsZero = tie === 'zero';
  }

  stop(end: History): void {
    const { from, cancel } = this;
    if (from.delta <= this.spent) return;
    const beganEarlier = from.delta === end.delta && !this.tieIsZero;
    const began = beganEarlier ? from.priorDelta : from.delta;
    const cancelled = cancel.delta === end.delta ? cancel.priorDelta : cancel.delta;
    if (began <= this.spent || began <= cancelled) return;
    this.spent = began;
    this.gauge.measure(end.time - (beganEarlier ? from.priorTime : from.time));
  }
}

/** Gives each gauge the length of its intervals as they end. Those that end together share a process. */
export function timeIntervals(scope: Scope, rows: readonly (readonly [Interval, Gauge])[]): void {
  for (const to of new Set(rows.map(([interval]) => interval.to))) {
    const end = to.history;
    const watches = rows.filter(([interval]) => interval.to === to).map((row) => new Stopwatch(...row));
    scope.on([to], () => {
      for (let i = 0; i < watches.length; i++) watches[i]!.stop(end);
    });
  }
}
