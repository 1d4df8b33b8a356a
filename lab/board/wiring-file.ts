import { closeSync, openSync, readSync } from 'node:fs';
import { fileError } from '../../sim/files.js';
import { InputError } from '../../sim/input-error.js';
import { counted, quoted } from '../../sim/text.js';
import { CATHODE, NOTHING, SEGMENT_NAMES, type LedWiring } from './led-wiring.js';

const MAX_BYTES = 65_536;
const MAX_NAME_LENGTH = 40;

/** A row as it was written, and where. */
export interface WrittenRow {
  readonly place: string;
  readonly cells: readonly string[];
}

/** The rows of a wiring file. */
export function rowsInFile(path: string): WrittenRow[] {
  return textIn(path)
    .replace('\x1a', '')
    .split(/\r{0,2}\n|\r/)
    .map((line, index) => ({
      place: `${path}:${index + 1}`,
      cells: line.replace(/#.*/s, '').match(/[^\s,;"|]+/g) ?? [],
    }))
    .filter(({ cells }) => cells.length > 0);
}

function textIn(path: string): string {
  const buffer = Buffer.alloc(MAX_BYTES + 1);
  let size = 0;
  try {
    const file = openSync(path, 'r');
    try {
      for (let more; (more = readSync(file, buffer, size, buffer.length - size, null)) > 0;) size += more;
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  if (size > MAX_BYTES) throw new InputError(`${path} has over ${MAX_BYTES} bytes; is this a wiring file?`);
  const bytes = buffer.subarray(0, size);
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return bytes.toString().includes('\ufffd') ? bytes.toString('latin1') : bytes.toString();
}

/** Checks rows against the part's own table, and spells their cells in one way. */
export function wiringIn(name: string, written: readonly WrittenRow[], standard: LedWiring): LedWiring {
  if (written.length === 0) throw new InputError(`${name} has no rows; give one for each cathode`);
  const wiring: string[][] = [];
  for (const { place, cells } of written) {
    const row = cells.map(spelt);
    const fault = faultIn(row, wiring, standard);
    if (fault !== undefined) throw new InputError(`${place}: ${fault}`);
    wiring.push(row);
  }
  return wiring;
}

function spelt(cell: string): string {
  const word = cell.normalize('NFKC').toLowerCase();
  return word === 'cc' ? CATHODE : /^[-–—−]+$/.test(word) ? NOTHING : word;
}

function faultIn(row: readonly string[], earlier: LedWiring, standard: LedWiring): string | undefined {
  const pins = standard[0]!.length;
  const cathode = row.indexOf(CATHODE);
  const twice = row.find((cell, pin) => SEGMENT_NAMES.includes(cell) && row.indexOf(cell) < pin);
  const odd = row.find((cell) => cell === '' || cell.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(cell));
  if (row.length !== pins)
    return `the row has ${counted(row.length, 'cell')}, and this part ${pins} LED pins; write - for a pin with no LED`;
  if (cathode < 0) return 'the row has no CC; mark the pin of its cathode with CC';
  if (row.lastIndexOf(CATHODE) !== cathode) return 'the row has CC twice; give each cathode a row of its own';
  if (cathode >= standard.length)
    return `CC is on pin ${cathode}, counting from 0, but this part has its cathodes on pins 0 to ${standard.length - 1}`;
  if (earlier.some((other) => other[cathode] === CATHODE))
    return `an earlier row has its CC on pin ${cathode} too; two digits on one cathode are not supported`;
  if (twice !== undefined) return `the row has segment ${twice} twice; a digit has each segment once`;
  if (odd !== undefined)
    return `${quoted(odd)} is no name for a lamp; use a word of ${MAX_NAME_LENGTH} letters at most`;
  return undefined;
}
