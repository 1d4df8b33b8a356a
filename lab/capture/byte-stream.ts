import { pipeline, Readable } from 'node:stream';
import { InputError } from '../../sim/input-error.js';
import { LIMITS } from './capture.js';

export const CHUNK_BYTES = 1 << 18;

/** Bytes that arrive in chunks, with a look ahead. */
export class ByteStream {
  private readonly source: AsyncIterator<Uint8Array>;
  private ahead: Buffer | undefined = undefined;

  constructor(source: AsyncIterable<Uint8Array>) {
    this.source = source[Symbol.asyncIterator]();
  }

  /** The next chunk; undefined at the end. */
  async next(): Promise<Buffer | undefined> {
    const { ahead } = this;
    this.ahead = undefined;
    if (ahead?.length) return ahead;
    const step = await this.source.next();
    return step.done ? undefined : Buffer.from(step.value.buffer, step.value.byteOffset, step.value.length);
  }

  /** The next `size` bytes, or all that are left, without using them up. */
  async peek(size: number): Promise<Buffer> {
    if (this.ahead !== undefined && this.ahead.length >= size) return this.ahead.subarray(0, size);
    const chunks: Buffer[] = [];
    for (let total = 0, chunk; total < size && (chunk = await this.next()); total += chunk.length)
      chunks.push(chunk);
    this.ahead = Buffer.concat(chunks);
    return this.ahead.subarray(0, size);
  }

  /** Drops bytes that have been peeked at. */
  skip(size: number): void {
    this.ahead = this.ahead?.subarray(size);
  }

  /** The next `size` bytes, or all that are left. */
  async take(size: number): Promise<Buffer> {
    const bytes = await this.peek(size);
    this.skip(size);
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let chunk; (chunk = await this.next());) yield chunk;
  }
}

/** Unwraps gzip, if that is what the bytes are. */
export async function unzipped(bytes: ByteStream, name: string): Promise<ByteStream> {
  const [first, second] = await bytes.peek(2);
  return first === 0x1f && second === 0x8b ? new ByteStream(gunzip(bytes, name)) : bytes;
}

async function* gunzip(bytes: ByteStream, name: string): AsyncGenerator<Buffer> {
  const { createGunzip } = await import('node:zlib');
  // A failure also destroys the last stream, and so reaches the loop below.
  const plain = pipeline(Readable.from(bytes), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  let total = 0;
  try {
    for await (const chunk of plain as AsyncIterable<Buffer>) {
      if ((total += chunk.length) > LIMITS.unzippedBytes) throw tooLargeUnzipped(name);
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new InputError(
      `${name}: the gzip data is cut off or corrupt after ${total} bytes (${message}); copy it again`,
    );
  }
}

export function tooLargeUnzipped(name: string): InputError {
  return new InputError(
    `${name}: unzips to more than ${LIMITS.unzippedBytes / 2 ** 30} GiB; export a shorter part`,
  );
}

/** Drops a byte-order mark, and turns UTF-16 into UTF-8. */
export async function asUtf8(bytes: ByteStream): Promise<ByteStream> {
  const head = await bytes.peek(4);
  const mark = head.toString('hex');
  const isWide = (text: number): boolean =>
    head.length === 4 && [0, 2].every((at) => head[at + text] !== 0 && head[at + 1 - text] === 0);
  if (mark.startsWith('fffe') || isWide(0)) return new ByteStream(transcode(bytes, 'utf-16le'));
  if (mark.startsWith('feff') || isWide(1)) return new ByteStream(transcode(bytes, 'utf-16be'));
  while ((await bytes.peek(3)).toString('hex') === 'efbbbf') bytes.skip(3);
  return bytes;
}

async function* transcode(bytes: ByteStream, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of bytes) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** Text that is not UTF-8 is taken for Latin-1, which gets the µ of old Windows exports right. */
export function decodeText(bytes: Buffer): string {
  const text = bytes.toString();
  return text.includes('\ufffd') ? bytes.toString('latin1') : text;
}

/**
 * Joins what is left of one chunk to the next, in memory that is used again: fresh memory costs more than
 * the copy.
 */
export class Joiner {
  private memory = Buffer.alloc(0);

  /** `rest` may be part of the last result, which this overwrites. */
  join(rest: Buffer, chunk: Buffer): Buffer {
    if (rest.length === 0) return chunk;
    const size = rest.length + chunk.length;
    if (size > this.memory.length) this.memory = Buffer.allocUnsafe(2 * size);
    rest.copy(this.memory);
    chunk.copy(this.memory, rest.length);
    return this.memory.subarray(0, size);
  }
}
