import { on } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { InputError } from '../../sim/input-error.js';
import type { Logic } from '../../sim/kernel/logic.js';
import type { Time } from '../../sim/kernel/time.js';
import type { Capture, EdgeSink, Notice, ReadContext, Tap } from './capture.js';
import type { OpenOptions } from './open-capture.js';

/** A smaller file is read before a thread has started. */
const WORTHWHILE_BYTES = 8e6;
/** An instant's levels are packed into 32 bits. */
export const BITS_PER_LEVEL = 4;
/** This thread reads the first instants itself, while the other one starts. */
export const HEAD_INSTANTS = 20_000;
const MAX_TAPS = 8;
const WORKER = new URL('read-worker.js', import.meta.url);

export interface Job {
  readonly path: string;
  readonly options: ReadContext;
  readonly taps: readonly Tap[];
  /** Counts the batches that are sent and not yet played. */
  readonly backlog: Int32Array;
}

export type Message =
  | { times: Float64Array; levels: Int32Array; done: number; total: number | undefined }
  | { end: Time; notices: readonly Notice[] }
  | { refusal: string };

/** The same capture, but parsed on a second core while this one simulates, where that pays. */
export function withReadAhead(capture: Capture, path: string, options: OpenOptions): Capture {
  if (statSync(path).size < WORTHWHILE_BYTES || availableParallelism() < 2 || !existsSync(WORKER))
    return capture;
  // The thread opens the file again, and on some systems /dev/stdin would share its position.
  if (path.startsWith('/dev/')) return capture;
  const threaded = {
    ...capture,
    async read(taps: readonly Tap[], sink: EdgeSink): Promise<Time> {
      // Volts are nearly all parsing, which leaves this thread nothing to do meanwhile.
      if (taps.length > MAX_TAPS || taps.some(({ signal }) => signal.inVolts))
        return capture.read(taps, sink);
      const { end, notices } = await readInWorker(capture, path, options, taps, sink);
      threaded.notices = notices;
      return end;
    },
  };
  return threaded;
}

async function readInWorker(
  capture: Capture,
  path: string,
  { name = path, sampleRate, timescale, onProgress }: OpenOptions,
  taps: readonly Tap[],
  sink: EdgeSink,
): Promise<Extract<Message, { end: Time }>> {
  const { Worker } = await import('node:worker_threads');
  const backlog = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Job = { path, options: { name, sampleRate, timescale }, taps, backlog };
  const worker = new Worker(WORKER, { workerData, execArgv: [] });
  const messages = on(worker, 'message', { close: ['exit'] }) as AsyncIterable<[Message]>;
  try {
    const end = await readHead(capture, taps, sink);
    if (end !== undefined) return { end, notices: capture.notices };
    for await (const [message] of messages) {
      if ('refusal' in message) throw new InputError(message.refusal);
      if ('end' in message) return message;
      play(message.times, message.levels, taps.length, sink);
      onProgress?.(message.done, message.total);
      Atomics.sub(backlog, 0, 1);
      Atomics.notify(backlog, 0);
    }
    throw new Error('the reading thread ended early');
  } finally {
    await worker.terminate();
  }
}

class HeadIsRead extends Error {}

/** Resolves to the capture's last time, if that comes within the head. */
async function readHead(capture: Capture, taps: readonly Tap[], sink: EdgeSink): Promise<Time | undefined> {
  let left = HEAD_INSTANTS;
  const instant = (time: Time): void => {
    sink.instant(time);
    if (--left === 0) throw new HeadIsRead();
  };
  try {
    return await capture.read(taps, { level: (tap, level) => sink.level(tap, level), instant });
  } catch (error) {
    if (error instanceof HeadIsRead) return undefined;
    throw error;
  }
}

function play(times: Float64Array, levels: Int32Array, taps: number, sink: EdgeSink): void {
  let last = levels[0]! ^ (0x77777777 >>> (32 - BITS_PER_LEVEL * taps));
  for (let index = 0; index < times.length; index++) {
    const packed = levels[index]!;
    // Only the taps that changed are visited: a test of each is a branch that cannot be predicted.
    for (let changed = packed ^ last; changed !== 0;) {
      const tap = (31 - Math.clz32(changed)) >> 2;
      sink.level(tap, ((packed >> (tap << 2)) & 7) as Logic);
      changed &= ~(15 << (tap << 2));
    }
    last = packed;
    sink.instant(times[index]!);
  }
}
