import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../files.js';

const BUFFER_BYTES = 1 << 20;

/**
 * Holds output of any length until what goes before it is known. Past a megabyte it spills into a
 * file that has no name, so memory stays flat and an interrupted run leaves nothing behind.
 */
export class Spool {
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private length = 0;
  private file: number | undefined = undefined;

  /** Each character is written as one byte. */
  write(text: string): void {
    if (this.length + text.length > BUFFER_BYTES) {
      this.spill(this.buffer.subarray(0, this.length));
      this.length = 0;
      if (text.length > BUFFER_BYTES) return this.spill(text);
    }
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) buffer[length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** Hands back everything written. A piece is valid only until the next is asked for. */
  *drain(): Generator<Buffer> {
    if (this.file !== undefined) {
      const piece = Buffer.allocUnsafe(BUFFER_BYTES);
      for (let at = 0, size; (size = fs.readSync(this.file, piece, 0, piece.length, at)) > 0; at += size) {
        yield piece.subarray(0, size);
      }
    }
    yield this.buffer.subarray(0, this.length);
    this.discard();
  }

  discard(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
    this.length = 0;
  }

  private spill(data: string | Buffer): void {
    try {
      this.file ??= openNameless();
      fs.writeFileSync(this.file, data);
    } catch (error) {
      throw fileError(error, 'write', `to the temporary folder ${tmpdir()}`);
    }
  }
}

function openNameless(): number {
  const path = join(tmpdir(), `max695x-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const file = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return file;
}
