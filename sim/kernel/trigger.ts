import type { Process, Scheduler } from './scheduler.js';
import type { Time } from './time.js';
import { Timer } from './timers.js';

/** When a trigger last fired, and the time before: what VHDL's 'last_event tells. */
export class History {
  delta = -1;
  time: Time = -Infinity;
  priorDelta = -1;
  priorTime: Time = -Infinity;
}

interface Follower {
  readonly passes: () => boolean;
  readonly output: Trigger;
}

/** Something that a process can be sensitive to: a signal, one of its edges, a divided clock. */
export class Trigger {
  /** @internal */
  readonly scheduler: Scheduler;
  /** @internal The processes that it wakes. */
  readonly processes: Process[] = [];
  /** @internal Triggers derived from this one; they fire in the same delta cycle. */
  readonly followers: Follower[] = [];
  /** @internal */
  firedInDelta = -1;
  private kept: History | undefined = undefined;

  /** @internal */
  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler;
  }

  /** True during the delta cycle in which it fires, like VHDL's 'event. */
  get fired(): boolean {
    return this.firedInDelta === this.scheduler.delta;
  }

  /** @internal Kept from the first use on. Reading it spares a process from waking on every firing. */
  get history(): History {
    return (this.kept ??= new History());
  }

  /** A trigger that fires with this one, if the condition holds at that moment. */
  when(condition: () => boolean): Trigger {
    const gated = new Trigger(this.scheduler);
    this.followers.push({ passes: condition, output: gated });
    return gated;
  }

  /** @internal */
  fire(): void {
    const { scheduler, processes, followers, kept } = this;
    this.firedInDelta = scheduler.delta;
    if (kept !== undefined) {
      kept.priorDelta = kept.delta;
      kept.priorTime = kept.time;
      kept.delta = scheduler.delta;
      kept.time = scheduler.now;
    }
    for (let i = 0; i < processes.length; i++) scheduler.wake(processes[i]!);
    for (let i = 0; i < followers.length; i++) {
      const follower = followers[i]!;
      if (follower.passes()) follower.output.fire();
    }
  }
}

/** Fires its trigger at a set time. It is no subclass: a fifth kind of trigger would slow V8 down on all. */
export class Alarm {
  readonly rings: Trigger;
  private readonly timer = new Timer(() => this.rings.fire());

  constructor(scheduler: Scheduler) {
    this.rings = new Trigger(scheduler);
  }

  /** Replaces any earlier setting. Infinity switches it off. */
  setFor(time: Time): void {
    this.rings.scheduler.timers.set(this.timer, time);
  }
}
