import type { Process, Scheduler } from './scheduler.js';
import type { Time } from './time.js';
import { Timer } from './timers.js';

/** Something that a process can be sensitive to: a signal, one of its edges, a divided clock. */
export class Trigger {
  /** @internal */
  readonly scheduler: Scheduler;
  /** @internal The processes that it wakes. */
  readonly processes: Process[] = [];
  /** @internal Triggers derived from this one; they fire in the same delta cycle. */
  readonly followers: (() => void)[] = [];
  /** @internal */
  firedInDelta = -1;

  /** @internal */
  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler;
  }

  /** True during the delta cycle in which it fires, like VHDL's 'event. */
  get fired(): boolean {
    return this.firedInDelta === this.scheduler.delta;
  }

  /** A trigger that fires with this one, if the condition holds at that moment. */
  when(condition: () => boolean): Trigger {
    const gated = new Trigger(this.scheduler);
    this.followers.push(() => {
      if (condition()) gated.fire();
    });
    return gated;
  }

  /** @internal */
  fire(): void {
    const { scheduler, processes, followers } = this;
    this.firedInDelta = scheduler.delta;
    for (let i = 0; i < processes.length; i++) scheduler.wake(processes[i]!);
    for (let i = 0; i < followers.length; i++) followers[i]!();
  }
}

/** A trigger that fires at a set time. */
export class Alarm extends Trigger {
  private readonly timer = new Timer(() => this.fire());

  /** Replaces any earlier setting. Infinity switches it off. */
  setFor(time: Time): void {
    this.scheduler.timers.set(this.timer, time);
  }
}
