import { buffer } from 'node:stream/consumers';
import type { Entry } from 'yauzl';
import { InputError } from '../../sim/input-error.js';
import type { Logic } from '../../sim/kernel/logic.js';
import type { Time } from '../../sim/kernel/time.js';
import { tooLargeUnzipped } from './byte-stream.js';
import { channel, isTooLate, LIMITS, missingRate, statedSampling, TOO_LONG } from './capture.js';
import type { Capture, CaptureSignal, EdgeSink, ReadContext, Tap } from './capture.js';
import { sampleRateIn } from './sample-rate.js';
import { damaged, ZipArchive } from './zip-archive.js';

const MAX_UNIT_BYTES = 1024;

/** Other archives that people take for captures, by a member that gives them away. */
const LOOKALIKES: readonly (readonly [member: string, advice: string])[] = [
  [
    'meta.json',
    'this is a Saleae .sal session; in Logic 2 choose File > Export Data and export the raw data as CSV',
  ],
  ['header', 'this is a DSView .dsl session; in DSView choose File > Export and save it as VCD or CSV'],
  ['[Content_Types].xml', 'this is a spreadsheet; save it as CSV'],
];

type Progress = ((done: number, total: number) => void) | undefined;

/** Opens a sigrok session, in the old layout (one "logic-1") or the new ("logic-1-1" and on). */
export async function withSigrok<Result>(
  path: string,
  context: ReadContext,
  onProgress: Progress,
  use: (capture: Capture) => Promise<Result>,
): Promise<Result> {
  const archive = await ZipArchive.open(path, context.name);
  try {
    return await use(await sessionIn(archive, context, onProgress));
  } finally {
    archive.close();
  }
}

async function sessionIn(archive: ZipArchive, context: ReadContext, onProgress: Progress): Promise<Capture> {
  const { name } = context;
  const metadata = await metadataOf(archive, name);
  const unitBytes = Number(metadata.get('unitsize') ?? 1);
  if (!Number.isInteger(unitBytes) || unitBytes < 1 || unitBytes > MAX_UNIT_BYTES) {
    throw damaged(name, 'its metadata', `unitsize must be 1 to ${MAX_UNIT_BYTES}`);
  }
  const signals = probesIn(metadata).filter(({ source }) => source >= 0 && source < 8 * unitBytes);
  const members = sampleMembers(archive, name, metadata.get('capturefile') ?? 'logic-1');
  const total = members.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  if (total < unitBytes)
    throw new InputError(`${name}: the session has no logic samples; capture logic channels`);
  if (total > LIMITS.unzippedBytes) throw tooLargeUnzipped(name);

  const sampling = statedSampling(sampleRateIn(`samplerate=${metadata.get('samplerate')}`), context);
  if (sampling === undefined) throw missingRate(name);
  const end = Math.round(Math.floor(total / unitBytes) * sampling.period);
  if (isTooLate(end)) throw new InputError(`${name}: ${TOO_LONG}`);

  return {
    signals,
    sampling,
    notices: [],
    async read(taps, sink) {
      const scanner = new SampleScanner(unitBytes, sampling.period, taps, sink);
      let done = 0;
      for (const member of members) {
        for await (const chunk of archive.read(member)) {
          scanner.scan(chunk);
          onProgress?.((done += chunk.length), total);
        }
      }
      return end;
    },
  };
}

async function metadataOf(archive: ZipArchive, name: string): Promise<Map<string, string>> {
  const entry = archive.entries.get('metadata');
  if (entry === undefined) {
    const advice = LOOKALIKES.find(([member]) => archive.entries.has(member))?.[1];
    throw new InputError(
      `${name}: ${advice ?? 'this zip archive is no sigrok session; unzip it and give the capture'}`,
    );
  }
  if (entry.uncompressedSize > LIMITS.tokenBytes) throw damaged(name, 'its metadata', 'far too long');
  const [firstDevice = ''] = (await buffer(archive.read(entry))).toString().split('[device 2]');
  const pairs = firstDevice.split('\n').map((line) => line.split('='));
  return new Map(pairs.map(([key = '', ...value]) => [key.trim(), value.join('=').trim()]));
}

/** Analogue channels have keys and members of their own, and so are passed over. */
function probesIn(metadata: ReadonlyMap<string, string>): CaptureSignal[] {
  const probes = [...metadata].filter(([key]) => /^probe\d+$/.test(key));
  return probes.map(([key, label]) => channel(label, Number(key.slice('probe'.length)) - 1));
}

function sampleMembers({ entries }: ZipArchive, name: string, stem: string): Entry[] {
  const count = [...entries.keys()].filter((member) => member.startsWith(`${stem}-`)).length;
  if (count === 0) return entries.has(stem) ? [entries.get(stem)!] : [];
  return Array.from({ length: count }, (_, index) => {
    const entry = entries.get(`${stem}-${index + 1}`);
    if (entry === undefined) throw damaged(name, 'its samples', `part ${index + 1} is missing`);
    return entry;
  });
}

/** Finds the changes in a run of packed samples. */
class SampleScanner {
  /** The last whole sample, and any part of the next. */
  private carried: Buffer = Buffer.alloc(0);
  private firstIndex = 0;
  private readonly bits: number[];
  private readonly levels: number[];

  constructor(
    private readonly unit: number,
    private readonly period: number,
    taps: readonly Tap[],
    private readonly sink: EdgeSink,
  ) {
    this.bits = taps.map(({ signal }) => signal.source);
    this.levels = taps.map(() => -1);
  }

  scan(chunk: Buffer): void {
    const { unit } = this;
    const bytes = Buffer.concat([this.carried, chunk]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const end = bytes.length - (bytes.length % unit);
    for (let sample = 0; sample < end;) {
      this.visit(bytes, sample);
      // While the bus is idle every byte equals the one a sample earlier, which we test four at a time.
      let at = sample + unit;
      while (at + 4 <= end && view.getInt32(at) === view.getInt32(at - unit)) at += 4;
      sample = at - (at % unit);
    }
    const kept = Math.max(0, end - unit);
    this.carried = bytes.subarray(kept);
    this.firstIndex += kept / unit;
  }

  private visit(bytes: Buffer, sample: number): void {
    const { bits, levels, sink } = this;
    let changed = false;
    for (let tap = 0; tap < bits.length; tap++) {
      const level = (bytes[sample + (bits[tap]! >> 3)]! >> (bits[tap]! & 7)) & 1;
      if (level === levels[tap]) continue;
      levels[tap] = level;
      sink.level(tap, level as Logic);
      changed = true;
    }
    if (changed) sink.instant(this.timeOf(sample));
  }

  private timeOf(sample: number): Time {
    return Math.round((this.firstIndex + sample / this.unit) * this.period);
  }
}
