// The reading thread of read-ahead.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../sim/input-error.js';
import { X, type Logic } from '../../sim/kernel/logic.js';
import type { Time } from '../../sim/kernel/time.js';
import type { EdgeSink } from './capture.js';
import { withCapture } from './open-capture.js';
import { BITS_PER_LEVEL, HEAD_INSTANTS, type Job, type Message } from './read-ahead.js';

const BATCH_INSTANTS = 1 << 14;
/** The thread waits rather than get further ahead, so memory stays flat. */
const MAX_BACKLOG = 16;

const { path, options, taps, backlog } = workerData as Job;
const send = (message: Message, handedOver: ArrayBuffer[] = []): void =>
  parentPort!.postMessage(message, handedOver);

class Batcher implements EdgeSink {
  done = 0;
  total: number | undefined = undefined;
  private readonly times = new Float64Array(BATCH_INSTANTS);
  private readonly levels = new Int32Array(BATCH_INSTANTS);
  private count = 0;
  private toSkip = HEAD_INSTANTS;
  private packed = taps.reduce((all, _, tap) => all | (X << (tap * BITS_PER_LEVEL)), 0);

  level(tap: number, level: Logic): void {
    const shift = tap * BITS_PER_LEVEL;
    this.packed = (this.packed & ~(7 << shift)) | (level << shift);
  }

  instant(time: Time): void {
    if (this.toSkip > 0) return void this.toSkip--;
    this.times[this.count] = time;
    this.levels[this.count++] = this.packed;
    if (this.count === BATCH_INSTANTS) this.flush();
  }

  flush(): void {
    const { count, done, total } = this;
    Atomics.wait(backlog, 0, MAX_BACKLOG);
    Atomics.add(backlog, 0, 1);
    const [times, levels] = [this.times.slice(0, count), this.levels.slice(0, count)];
    send({ times, levels, done, total }, [times.buffer, levels.buffer]);
    this.count = 0;
  }
}

const batcher = new Batcher();
const onProgress = (done: number, total: number | undefined): void => {
  batcher.done = done;
  batcher.total = total;
  // Keeps the progress moving through a file in which the tapped signals are quiet.
  if (Atomics.load(backlog, 0) === 0) batcher.flush();
};

try {
  await withCapture(path, { ...options, onProgress }, async (capture) => {
    const end = await capture.read(taps, batcher);
    batcher.flush();
    send({ end, notices: capture.notices });
  });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ refusal: error.message });
}
