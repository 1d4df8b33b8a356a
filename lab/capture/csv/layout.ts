import { InputError } from '../../../sim/input-error.js';
import { channel, type CaptureSignal } from '../capture.js';
import { cellsOf, isFiller, levelIn } from './cells.js';
import { isSampleHeading, isTimeHeading } from './time.js';

const DELIMITERS = ['\t', ';', ',', '|'];
/** The first row of data must come within this many lines. */
const MAX_PREAMBLE_LINES = 500;
const DECODER_HEADING = /packet.?id|start_time|read\/write|ack\/na|\b(spi|i2c|i²c)\b ?:|decoded protocol/i;

/** What the first part of a CSV says about all of it. */
export interface CsvLayout {
  readonly delimiter: string;
  /** The lines above the data. */
  readonly preamble: readonly string[];
  readonly headings: readonly string[];
  readonly timeColumn: number | undefined;
  readonly signals: CaptureSignal[];
  /** The first rows of data. */
  readonly rows: readonly (readonly string[])[];
}

export function layoutOf(lines: readonly string[], name: string): CsvLayout {
  const { delimiter, start } = findData(lines, name);
  const preamble = lines.slice(0, start);
  const rows = lines.slice(start).flatMap((line) => (isFiller(line) ? [] : [cellsOf(line, delimiter)]));
  const width = rows[0]!.findLastIndex((cell) => cell !== '') + 1;
  const headings = headingsIn(preamble, delimiter, width);
  const isLogic = Array.from({ length: width }, (_, column) => holdsLogic(rows, column));
  const timeColumn = findTimeColumn(headings, isLogic, name);

  const listedNames = sigrokChannels(preamble);
  const columns = isLogic.flatMap((logic, column) => (logic && column !== timeColumn ? [column] : []));
  const signals = columns.map((column, index) => {
    const heading = headings[column] ?? '';
    return channel(
      heading === '' || heading === 'logic' ? (listedNames[index] ?? `D${index}`) : heading,
      column,
    );
  });
  if (signals.length === 0) {
    throw new InputError(`${name}:${start + 1}: no column holds logic levels; export the digital channels`);
  }
  return { delimiter, preamble, headings, timeColumn, signals, rows };
}

function findData(lines: readonly string[], name: string): { delimiter: string; start: number } {
  for (const [start, line] of lines.slice(0, MAX_PREAMBLE_LINES).entries()) {
    if (isFiller(line)) continue;
    const delimiter = DELIMITERS.find((candidate) => isDataRow(cellsOf(line, candidate)));
    if (delimiter !== undefined) return { delimiter, start };
    if (DECODER_HEADING.test(line) && /[,;\t]/.test(line)) {
      const advice = 'export the raw digital channels instead, as CSV or VCD';
      throw new InputError(
        `${name}:${start + 1}: this is a protocol decoder's table, which has no edges; ${advice}`,
      );
    }
  }
  throw new InputError(
    `${name}: no rows of logic levels at the start; give a VCD, a sigrok .sr or a CSV of raw samples`,
  );
}

function isDataRow(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const values = filled.filter((cell) => /^[-−+]?[.,]?\d/.test(cell) || levelIn(cell) !== undefined);
  const isNumbering = filled.length > 2 && filled.every((cell, index) => cell === String(index));
  return (
    values.length >= Math.max(2, filled.length / 2) &&
    values.some((cell) => levelIn(cell) !== undefined) &&
    !filled.some((cell) => isTimeHeading(cell) || isSampleHeading(cell)) &&
    !isNumbering &&
    !isUnitsRow(cells)
  );
}

const isUnitsRow = (cells: readonly string[]): boolean =>
  cells.every((cell) => /^[[(]?([pnuµμm]?s|V|-)?[\])]?$/.test(cell));

/** The nearest line above the data that is as wide as the data. A row of units may lie between. */
function headingsIn(preamble: readonly string[], delimiter: string, width: number): string[] {
  const candidates = preamble.filter((line) => !isFiller(line) || /^# ?time/i.test(line));
  const cells = candidates.map((line) => cellsOf(line.replace(/^# ?/, ''), delimiter));
  const isFull = (row: string[]): boolean =>
    row.length >= width && row.filter((cell) => cell !== '').length > 1;
  const headings = cells.findLast((row) => isFull(row) && !isUnitsRow(row)) ?? [];
  const units = isUnitsRow(cells.at(-1) ?? []) ? cells.at(-1) : undefined;
  return headings.map((heading, column) =>
    isTimeHeading(heading) && units?.[column] ? `${heading} (${units[column]})` : heading,
  );
}

/** One odd cell makes an error at its line. A column of them, or any fraction, is analogue or a counter. */
function holdsLogic(rows: readonly (readonly string[])[], column: number): boolean {
  const odd = rows.map((row) => row[column] ?? '').filter((cell) => levelIn(cell) === undefined);
  return odd.length <= rows.length / 2 && !odd.some((cell) => /^-?\d*[.,]\d/.test(cell));
}

function findTimeColumn(
  headings: readonly string[],
  isLogic: readonly boolean[],
  name: string,
): number | undefined {
  const times = headings.flatMap((heading, column) => (isTimeHeading(heading) ? [column] : []));
  if (times.length > 1 && headings[times[0]!] === headings[times[1]!]) {
    throw new InputError(
      `${name}: each channel has its own time column; export with one time column for all`,
    );
  }
  const counter = headings.findIndex(isSampleHeading);
  return times[0] ?? (counter >= 0 ? counter : isLogic[0] ? undefined : 0);
}

/** sigrok heads every column "logic" and names them in a comment. */
function sigrokChannels(preamble: readonly string[]): string[] {
  const names = preamble.map((line) => /Channels\s\(\d+\/\d+\):(.*)/i.exec(line)?.[1]).find(Boolean) ?? '';
  return names
    .split(/[,;\t]/)
    .map((label) => label.replaceAll('"', '').trim())
    .filter((label) => label !== '');
}
