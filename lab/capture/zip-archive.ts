import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { InputError } from '../../sim/input-error.js';
import { quoted } from '../../sim/text.js';
import { CHUNK_BYTES } from './byte-stream.js';

const MAX_ENTRIES = 500_000;

const openZip = promisify<string, Options, ZipFile>(yauzl.open);

/** A zip file whose members are streamed and checked against their CRC. */
export class ZipArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly name: string,
    readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string, name: string): Promise<ZipArchive> {
    let zip: ZipFile | undefined;
    try {
      zip = await openZip(path, { autoClose: false });
      if (zip.entryCount > MAX_ENTRIES) throw new Error(`more than ${MAX_ENTRIES} members`);
      return new ZipArchive(zip, name, await entriesOf(zip));
    } catch (error) {
      zip?.close();
      throw damaged(name, 'its directory', error);
    }
  }

  async *read(entry: Entry): AsyncGenerator<Buffer> {
    try {
      let checksum = 0;
      let size = 0;
      for await (const chunk of await this.inflated(entry)) {
        if ((size += chunk.length) > entry.uncompressedSize) throw new Error('longer than it claims');
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32 || size < entry.uncompressedSize) throw new Error('wrong checksum');
    } catch (error) {
      throw damaged(this.name, quoted(entry.fileName), error);
    }
  }

  close(): void {
    this.zip.close();
  }

  /** yauzl would inflate in pieces of 16 KiB, and idle samples then cost more to hand over than to scan. */
  private async inflated(entry: Entry): Promise<AsyncIterable<Buffer>> {
    const isDeflated = entry.isCompressed();
    const options = { decompress: isDeflated ? false : null, decrypt: null, start: null, end: null };
    const open = promisify<Entry, typeof options, Readable>(this.zip.openReadStream.bind(this.zip));
    const raw = await open(entry, options);
    // A failure also destroys the last stream, and so reaches whoever reads that.
    return isDeflated ? pipeline(raw, createInflateRaw({ chunkSize: CHUNK_BYTES }), () => {}) : raw;
  }
}

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.set(entry.fileName, entry));
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
  });
}

export function damaged(name: string, place: string, cause: unknown): InputError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  return new InputError(`${name}: the archive is cut off or corrupt in ${place} (${detail}); save it again`);
}
