import type { ByteStream } from './byte-stream.js';
import type { Capture, ReadContext } from './capture.js';
import type { ZipArchive } from './zip-archive.js';

export const HEAD_BYTES = 4096;

/** A file of a kind that is not yet known. */
export interface CaptureFile extends ReadContext {
  /** Where it lies, if it is a plain file and neither a pipe nor gzipped. */
  readonly path: string | undefined;
  /** Its first bytes, as Latin-1. Empty for an archive. */
  readonly head: string;
  /** All its bytes, with gzip and UTF-16 undone. */
  readonly bytes: ByteStream;
  readonly archive: ZipArchive | undefined;
  readonly onProgress?: (done: number, total: number) => void;
  /** Each is called once the capture has been used. */
  readonly cleanUps: (() => void)[];
}

export interface ArchiveFile extends CaptureFile {
  readonly archive: ZipArchive;
}

/** A module that says whether a file is its own, and then reads it. */
interface Format {
  recognises(file: CaptureFile): boolean;
  open(file: CaptureFile): Promise<Capture>;
}

/** The first that recognises a file reads it, and the rest are never loaded. */
export const FORMATS: readonly (() => Promise<Format>)[] = [
  () => import('./formats/vcd/format.js'),
  () => import('./formats/fst.js'),
  () => import('./formats/dsview.js'),
  () => import('./formats/sigrok.js'),
  () => import('./formats/saleae/format.js'),
  () => import('./formats/vivado-archive.js'),
  () => import('./formats/vivado-csv.js'),
  () => import('./formats/signaltap-csv.js'),
  () => import('./formats/saleae-word-csv.js'),
  () => import('./formats/tektronix-tds-csv.js'),
  () => import('./formats/csv/format.js'),
];

export const isText = ({ head }: CaptureFile): boolean => head !== '' && !head.includes('\0');
