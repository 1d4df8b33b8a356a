import { splitSources, type Clock, type EdgeSource } from './clock.js';
import type { Scheduler } from './scheduler.js';
import type { Wire } from './signal.js';
import { Timer } from './timers.js';
import { Trigger } from './trigger.js';

export interface DividerControls {
  /** Edges count only while this is high; otherwise the count holds its place. */
  enable?: Wire;
  /** Starts the count again. */
  clear?: Trigger;
}

/** Fires on every Nth rising edge. A free-running clock's edges in between are computed, not simulated. */
export class Divider {
  readonly output: Trigger;
  private readonly clock: Clock | undefined;
  private readonly timer = new Timer(() => this.nthEdgeArrived());
  private remaining: number;
  private enabled: boolean;
  /** The clock's `rises` when `remaining` was last brought up to date. */
  private countedTo: number;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly ratio: number,
    sources: readonly EdgeSource[],
    { enable, clear }: DividerControls,
  ) {
    if (!Number.isInteger(ratio) || ratio < 1) throw new RangeError(`cannot divide a clock by ${ratio}`);
    const { computed, heard } = splitSources(scheduler, sources);
    this.output = new Trigger(scheduler);
    this.clock = computed;
    this.remaining = ratio;
    this.enabled = enable?.isHigh ?? true;
    this.countedTo = computed?.rises ?? 0;

    // A process, so that a control acts after the edges of its own delta cycle, computed or heard.
    const control = scheduler.createProcess(() => {
      this.catchUp();
      this.enabled = enable?.isHigh ?? true;
      if (clear?.fired) this.remaining = ratio;
      this.arm();
    });
    enable?.processes.push(control);
    clear?.processes.push(control);
    for (const edge of heard) edge.followers.push(() => this.edgeHeard());
    computed?.retimeListeners.push(() => this.arm());
    this.arm();
  }

  private edgeHeard(): void {
    this.catchUp();
    this.count(1);
    this.arm();
  }

  private nthEdgeArrived(): void {
    this.countedTo += this.remaining;
    this.count(this.remaining);
    this.arm();
  }

  private catchUp(): void {
    if (this.clock === undefined) return;
    const { rises } = this.clock;
    this.count(rises - this.countedTo);
    this.countedTo = rises;
  }

  private count(edges: number): void {
    if (!this.enabled || (this.remaining -= edges) > 0) return;
    this.remaining = this.ratio;
    this.output.fire();
  }

  private arm(): void {
    if (this.clock === undefined) return;
    const due = this.enabled ? this.clock.timeOfRise(this.countedTo + this.remaining) : Infinity;
    this.scheduler.timers.set(this.timer, due);
  }
}
