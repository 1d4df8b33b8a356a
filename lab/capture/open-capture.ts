import { createReadStream, statSync } from 'node:fs';
import { fileError } from '../../sim/files.js';
import { InputError } from '../../sim/input-error.js';
import { shellWord } from '../../sim/text.js';
import { asUtf8, ByteStream, CHUNK_BYTES, unzipped } from './byte-stream.js';
import type { Capture, ReadContext } from './capture.js';

/** A file's path, or its bytes as a stream. */
export type CaptureInput = string | AsyncIterable<Uint8Array>;

export interface OpenOptions {
  /** What messages call a stream. */
  name?: string;
  /** In hertz, for a capture that does not state its own. */
  sampleRate?: number;
  /** Told how many bytes have been read, and of how many if that is known. */
  onProgress?: (done: number, total: number | undefined) => void;
}

const SNIFF_BYTES = 4096;
const VCD_KEYWORD = /(^|\s)\$(date|version|comment|timescale|scope|var|enddefinitions)\s/;

export const nameOf = (input: CaptureInput, { name }: OpenOptions): string =>
  name ?? (typeof input === 'string' ? input : 'the stream');

/** Recognises a capture by its content, and keeps it open for as long as `use` runs. */
export async function withCapture<Result>(
  input: CaptureInput,
  options: OpenOptions,
  use: (capture: Capture) => Promise<Result>,
): Promise<Result> {
  const { sampleRate, onProgress } = options;
  if (sampleRate !== undefined && !(sampleRate >= 1 && sampleRate <= 1e12)) {
    throw new InputError(`${sampleRate} Hz is no sample rate; give 1 Hz to 1000 GHz`);
  }
  const context = { name: nameOf(input, options), sampleRate };
  const chunks = chunksOf(input, context.name, onProgress);
  try {
    const raw = new ByteStream(chunks);
    const isZip = (await raw.peek(4)).toString('latin1') === 'PK\x03\x04';
    if (!isZip || typeof input !== 'string' || !statSync(input).isFile()) {
      return await use(await openText(raw, context));
    }
    const { withSigrok } = await import('./sigrok-reader.js');
    return await withSigrok(input, context, onProgress, use);
  } finally {
    await chunks.return();
  }
}

async function* chunksOf(
  input: CaptureInput,
  name: string,
  onProgress: OpenOptions['onProgress'],
): AsyncGenerator<Uint8Array, void> {
  try {
    const isPath = typeof input === 'string';
    const total = isPath ? statSync(input).size || undefined : undefined;
    const source: AsyncIterable<Uint8Array> = isPath
      ? createReadStream(input, { highWaterMark: CHUNK_BYTES })
      : input;
    let done = 0;
    for await (const chunk of source) {
      onProgress?.((done += chunk.length), total);
      yield chunk;
    }
  } catch (error) {
    throw fileError(error, 'read', name);
  }
}

async function openText(raw: ByteStream, context: ReadContext): Promise<Capture> {
  const bytes = await asUtf8(await unzipped(raw, context.name));
  const head = (await bytes.peek(SNIFF_BYTES)).toString('latin1');
  const refusal = refusalOf(head, shellWord(context.name));
  if (refusal !== undefined) throw new InputError(`${context.name}: ${refusal}`);
  if (VCD_KEYWORD.test(head)) return (await import('./vcd/reader.js')).openVcd(bytes, context);
  return (await import('./csv/reader.js')).openCsv(bytes, context);
}

function refusalOf(head: string, file: string): string | undefined {
  if (head.length < SNIFF_BYTES && head.trim() === '') return 'the file is empty; save the capture again';
  if (head.startsWith('\0\0\0\0\0\0\0\x01\x49') || head.startsWith('\xfe\0\0\0')) {
    return `this is an FST file; convert it with: fst2vcd ${file} > capture.vcd`;
  }
  if (head.startsWith('GHDLwave'))
    return 'this is a GHW file; run GHDL again with --vcd=capture.vcd instead of --wave';
  if (head.startsWith('<SALEAE>'))
    return "this is Saleae's binary export; export the raw data as CSV instead";
  if (head.startsWith('PK\x03\x04')) {
    return 'a zip archive such as .sr cannot be streamed; save it as a plain file, not gzipped, and give its path';
  }
  if (head.includes('\0'))
    return 'this is a binary file of an unknown kind; give a VCD, a sigrok .sr or a CSV';
  return undefined;
}
