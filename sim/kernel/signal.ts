import { DelayLine } from './delay-line.js';
import { LEVEL, X, type Logic } from './logic.js';
import type { Scheduler } from './scheduler.js';
import { formatTime, type Time } from './time.js';
import { Trigger } from './trigger.js';

export const UNTRACED = -1;

interface Edges {
  readonly rising: Trigger;
  readonly falling: Trigger;
  /** Fires when the wire goes from 0 or 1 to X or Z. */
  readonly lost: Trigger;
}

/** What wires and vectors share. An assignment is seen one delta cycle later; as a trigger, it fires on any change. */
export abstract class Signal<Value extends number = number> extends Trigger {
  /** Its name with those of the scopes around it, as in "tb.max6951.clk". */
  readonly path: string;
  readonly width: number;
  /** The present value. */
  readonly value: Value;
  /** A vector's X bits; they are 0 in `value`. */
  readonly unknown: number = 0;
  /** @internal */
  traceSlot = UNTRACED;
  /** @internal */
  previous: number;

  /** @internal A wire's edges, once something has asked for them. */
  protected edges: Edges | undefined = undefined;

  private next: number;
  private nextUnknown = 0;
  private queued = false;
  private assignedInDelta = -1;
  private assignedBy = 0;
  private delayLine: DelayLine | undefined = undefined;

  /** @internal */
  constructor(scheduler: Scheduler, path: string, width: number, initial: Value) {
    super(scheduler);
    this.path = path;
    this.width = width;
    this.value = this.previous = this.next = initial;
  }

  /** The value before this delta cycle, like VHDL's 'delayed: what a flip-flop with no hold time takes. */
  get delayed(): Value {
    return this.fired ? (this.previous as Value) : this.value;
  }

  /** Assigns with inertial delay: a pulse shorter than the delay never appears. */
  after(delay: Time, value: Value): void {
    this.project(delay, value, true);
  }

  /** Assigns with transport delay: every pulse appears. */
  transport(delay: Time, value: Value): void {
    this.project(delay, value, false);
  }

  /** @internal */
  protected project(delay: Time, value: number, inertial: boolean): void {
    if (delay === 0) return this.assign(value, 0);
    this.delayLine ??= new DelayLine(this.scheduler, (due) => this.schedule(due, 0));
    this.delayLine.add(delay, value, inertial);
  }

  /** @internal Refuses what would make the result depend on the order of the processes. */
  protected assign(value: number, unknown: number): void {
    const { delta, activeProcess } = this.scheduler;
    if (this.assignedInDelta === delta && this.assignedBy !== activeProcess) this.refuseClash(value, unknown);
    this.assignedInDelta = delta;
    this.assignedBy = activeProcess;
    this.delayLine?.clear();
    this.schedule(value, unknown);
  }

  private refuseClash(value: number, unknown: number): void {
    if (value === this.next && unknown === this.nextUnknown) return;
    const time = formatTime(this.scheduler.now);
    throw new Error(`two processes drive ${this.path} at ${time}; use a net, with a driver for each`);
  }

  /** @internal */
  schedule(value: number, unknown: number): void {
    if (value === this.next && unknown === this.nextUnknown) return;
    this.next = value;
    this.nextUnknown = unknown;
    if (this.queued) return;
    this.queued = true;
    this.scheduler.enqueue(this);
  }

  /** @internal Returns whether it changed. */
  update(delta: number): boolean {
    this.queued = false;
    if (this.next === this.value && this.nextUnknown === this.unknown) return false;
    this.previous = this.value;
    (this as { value: number }).value = this.next;
    (this as { unknown: number }).unknown = this.nextUnknown;
    this.firedInDelta = delta;
    return true;
  }

  /** @internal */
  announce(): void {
    const { traceSlot, edges, previous, value } = this;
    if (traceSlot !== UNTRACED) this.scheduler.observer?.changed(traceSlot);
    this.fire();
    if (edges === undefined || previous & X || ((previous ^ value) & LEVEL) === 0) return;
    (value & X ? edges.lost : value & 1 ? edges.rising : edges.falling).fire();
  }
}

/** One bit with one driver. */
export class Wire extends Signal<Logic> {
  /** @internal */
  constructor(scheduler: Scheduler, path: string, initial: Logic) {
    super(scheduler, path, 1, initial);
  }

  /** Fires when the wire goes from low to high; a change from X or Z is no edge. */
  get rising(): Trigger {
    return this.ownEdges.rising;
  }

  /** Fires when the wire goes from high to low. */
  get falling(): Trigger {
    return this.ownEdges.falling;
  }

  /** @internal */
  get lost(): Trigger {
    return this.ownEdges.lost;
  }

  private get ownEdges(): Edges {
    const trigger = (): Trigger => new Trigger(this.scheduler);
    return (this.edges ??= { rising: trigger(), falling: trigger(), lost: trigger() });
  }

  get isHigh(): boolean {
    return (this.value & LEVEL) === 1;
  }

  get isLow(): boolean {
    return (this.value & LEVEL) === 0;
  }

  /** Neither X nor Z. */
  get isKnown(): boolean {
    return (this.value & X) === 0;
  }

  /** Has a rising edge in this delta cycle. */
  get rose(): boolean {
    return this.fired && this.isHigh && (this.previous & LEVEL) === 0;
  }

  /** Has a falling edge in this delta cycle. */
  get fell(): boolean {
    return this.fired && this.isLow && (this.previous & LEVEL) === 1;
  }

  set(value: Logic | boolean): void {
    this.assign(value === true ? 1 : value === false ? 0 : value, 0);
  }
}

/** Up to 32 bits, held as an unsigned integer and a mask of unknown bits. */
export class Vector extends Signal {
  private readonly mask: number;

  /** @internal */
  constructor(scheduler: Scheduler, path: string, width: number, initial: number) {
    if (!Number.isInteger(width) || width < 1 || width > 32) {
      throw new RangeError(`${path}: a vector has 1 to 32 bits, not ${width}`);
    }
    const mask = -1 >>> (32 - width);
    super(scheduler, path, width, (initial & mask) >>> 0);
    this.mask = mask;
  }

  /** Bits beyond the width are dropped, so a counter wraps. */
  set(value: number, unknown = 0): void {
    this.assign((value & ~unknown & this.mask) >>> 0, (unknown & this.mask) >>> 0);
  }

  /** Bit 0 is the least significant. */
  bit(index: number): Logic {
    return (this.unknown >>> index) & 1 ? X : (((this.value >>> index) & 1) as Logic);
  }

  /** Shifts left by one; X or Z enters as X. */
  shiftIn(bit: Logic): void {
    this.set((this.value << 1) | (bit & 1), (this.unknown << 1) | (bit & X ? 1 : 0));
  }

  /** @internal */
  protected override project(delay: Time, value: number, inertial: boolean): void {
    super.project(delay, (value & this.mask) >>> 0, inertial);
  }
}
