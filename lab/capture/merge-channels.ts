import { InputError } from '../../sim/input-error.js';
import type { Logic } from '../../sim/kernel/logic.js';
import type { EdgeSink } from './capture.js';

/** Each open channel holds buffers of its own. */
const MAX_CHANNELS = 256;

/** A stretch of one channel. Its level flips at each sample but the first, where it becomes `level`. */
export interface Stretch {
  readonly level: number;
  readonly samples: readonly number[];
}

export function assertFewChannels(count: number, name: string): void {
  if (count > MAX_CHANNELS) throw new InputError(`${name}: more than ${MAX_CHANNELS} channels; save fewer`);
}

class Cursor {
  /** The sample of the next change. Infinity once there is none. */
  next = 0;
  private level = 0;
  private samples: readonly number[] = [];
  private index = 0;

  constructor(private readonly stretches: AsyncIterator<Stretch, void>) {}

  get isDry(): boolean {
    return this.index === this.samples.length;
  }

  /** Returns the level from `next` on, and steps past it. */
  take(): Logic {
    const { level } = this;
    this.level ^= 1;
    if (++this.index < this.samples.length) this.next = this.samples[this.index]!;
    return level as Logic;
  }

  async refill(): Promise<void> {
    while (this.isDry) {
      const { value = { level: 0, samples: [Infinity] } } = await this.stretches.next();
      ({ level: this.level, samples: this.samples } = value);
      this.index = 0;
    }
    this.next = this.samples[this.index]!;
  }
}

/** Makes one stream of edges from channels that are stored apart, one for each tap. */
export async function mergeChannels(
  channels: readonly AsyncIterator<Stretch, void>[],
  period: number,
  sink: EdgeSink,
): Promise<void> {
  const cursors = channels.map((channel) => new Cursor(channel));
  do for (const cursor of cursors) await cursor.refill();
  while (playUntilDry(cursors, period, sink));
}

/** Returns false once every channel has ended. */
function playUntilDry(cursors: readonly Cursor[], period: number, sink: EdgeSink): boolean {
  for (let isDry = false; !isDry;) {
    let sample = Infinity;
    for (let tap = 0; tap < cursors.length; tap++) sample = Math.min(sample, cursors[tap]!.next);
    if (sample === Infinity) return false;
    for (let tap = 0; tap < cursors.length; tap++) {
      const cursor = cursors[tap]!;
      if (cursor.next !== sample) continue;
      sink.level(tap, cursor.take());
      isDry ||= cursor.isDry;
    }
    sink.instant(Math.round(sample * period));
  }
  return true;
}
