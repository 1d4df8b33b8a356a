import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../files.js';
import { InputError } from '../input-error.js';

/** Stands near the top of every file that we write, so that we know which ones are ours to replace. */
export const SIGNATURE = 'Written by max695x-sim';

const SIGNATURE_REACH = 256;

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** Whether writing here loses nothing: there is no file, an empty one, or an earlier output of ours. */
export function isReplaceable(path: string): boolean {
  const stats = statOf(path);
  if (stats === undefined) return true;
  if (!stats.isFile()) return false;
  const head = Buffer.alloc(SIGNATURE_REACH);
  try {
    const file = fs.openSync(path, 'r');
    fs.readSync(file, head);
    fs.closeSync(file);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
  return stats.size === 0 || head.includes(SIGNATURE);
}

export interface OutputGuard {
  /** Replace a file that is not ours. */
  force?: boolean;
  /** A file that is being read, by path or descriptor. Nothing replaces it. */
  input?: string | number;
}

/** Refuses an output that would destroy something. Call it before the work begins. */
export function guardOutput(path: string, { force = false, input }: OutputGuard = {}): void {
  const stats = statOf(path);
  if (stats === undefined) return;
  if (!stats.isFile()) throw new InputError(`cannot write ${path}: it is not a plain file; name a file`);
  const source =
    typeof input === 'string' ? statOf(input) : input === undefined ? input : fs.fstatSync(input);
  if (source?.dev === stats.dev && source.ino === stats.ino) {
    throw new InputError(`${path} is the input; give the output another name`);
  }
  if (!force && !isReplaceable(path)) {
    throw new InputError(`${path} exists and was not written by max695x; choose another name or add --force`);
  }
}

/** A file name that no other run will pick. */
export const scratchName = (): string => `max695x-${process.pid}-${Math.random().toString(36).slice(2)}`;

/** Writes a file under another name and then renames it, so that it is never seen half-written. */
export function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): void {
  const partial = join(dirname(path), `.${scratchName()}.partial`);
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    const file = fs.openSync(partial, 'wx');
    try {
      for (const piece of pieces) fs.writeFileSync(file, piece);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(partial, path);
  } catch (error) {
    if (fs.existsSync(partial)) fs.rmSync(partial);
    throw fileError(error, 'write', path);
  }
}
