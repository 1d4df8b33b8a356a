// A sigrok session, in the old layout (one "logic-1") or the new ("logic-1-1" and on).
import { InputError } from '../../../sim/input-error.js';
import type { Logic } from '../../../sim/kernel/logic.js';
import type { Time } from '../../../sim/kernel/time.js';
import { channel, type Capture, type CaptureSignal, type EdgeSink, type Tap } from '../capture.js';
import type { ArchiveFile, CaptureFile } from '../format.js';
import { endOf, samplingIn, settingsIn } from '../session.js';

const MAX_UNIT_BYTES = 1024;

export const recognises = ({ archive }: CaptureFile): boolean => archive?.entries.has('metadata') ?? false;

export async function open(file: ArchiveFile): Promise<Capture> {
  const { name, archive } = file;
  const settings = settingsIn(await archive.text(archive.member('metadata')));
  const unitBytes = Number(settings.get('unitsize') ?? 1);
  if (!Number.isInteger(unitBytes) || unitBytes < 1 || unitBytes > MAX_UNIT_BYTES) {
    throw archive.damaged('its metadata', `unitsize must be 1 to ${MAX_UNIT_BYTES}`);
  }
  const stem = settings.get('capturefile') ?? 'logic-1';
  const parts = archive.series(`${stem}-`, 1);
  const members = parts.length === 0 && archive.entries.has(stem) ? [archive.member(stem)] : parts;
  const samples = Math.floor(archive.expect(members, file.onProgress) / unitBytes);
  if (samples === 0)
    throw new InputError(`${name}: the session has no logic samples; capture logic channels`);
  const sampling = samplingIn(settings, file);
  const end = endOf(samples, sampling, name);

  return {
    signals: probesIn(settings).filter(({ source }) => source >= 0 && source < 8 * unitBytes),
    sampling,
    notices: [],
    async read(taps, sink) {
      const scanner = new SampleScanner(unitBytes, sampling.period, taps, sink);
      for (const member of members) for await (const chunk of archive.read(member)) scanner.scan(chunk);
      return end;
    },
  };
}

/** Analogue channels have keys and members of their own, and so are passed over. */
function probesIn(settings: ReadonlyMap<string, string>): CaptureSignal[] {
  const probes = [...settings].filter(([key]) => /^probe\d+$/.test(key));
  return probes.map(([key, label]) => channel(label, Number(key.slice('probe'.length)) - 1));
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
