import { InputError } from '../../../sim/input-error.js';
import { formatTime, type Time } from '../../../sim/kernel/time.js';
import { quoted } from '../../../sim/text.js';
import { cutOffLine, isTooLate, TOO_LONG, type Capture, type Notice, type Tap } from '../capture.js';
import type { CaptureFile } from '../format.js';
import { Digitiser } from '../volts/digitiser.js';
import { cellsOf, isFiller } from './cells.js';
import { faultIn, MAX_VOLTS, readerOf, type CellReader, type Column } from './columns.js';
import { eachLine, type LineReader } from './lines.js';
import { NumberScanner } from './number-scanner.js';
import { RowFilter } from './row-filter.js';
import type { Sheet } from './sheet.js';
import type { Timebase } from './timebase.js';

/** All that a format must tell about a CSV for it to be read. */
export interface Table {
  readonly sheet: Sheet;
  readonly columns: readonly Column[];
  readonly timebase: Timebase;
  readonly notices: Notice[];
  /** Sees each row's cells and time first, and returns what is wrong with it, if anything. */
  readonly inspect?: (cells: readonly string[], time: Time) => string | undefined;
}

/** Reads rows, one for each sample or one for each transition. */
export function tableCapture(table: Table, { bytes, name }: CaptureFile): Capture {
  const { sheet, columns, timebase, notices } = table;
  return {
    signals: columns,
    sampling: timebase.sampling,
    notices,
    async read(taps, sink) {
      const filter = new RowFilter(taps, new Digitiser(taps, sink), name, notices);
      await eachLine(bytes, name, sheet.preamble.length, new RowReader(table, taps, filter, name));
      return filter.finish();
    },
  };
}

/** Takes each line for a time and the taps' values. */
class RowReader implements LineReader {
  private time: Time = -Infinity;
  private count = 0;
  private readonly values: number[];
  private readonly columns: readonly Column[];
  private readonly readers: readonly CellReader[];
  private readonly scanner: NumberScanner | undefined;
  private readonly width: number;
  private readonly hasVolts: boolean;

  constructor(
    private readonly table: Table,
    private readonly taps: readonly Tap[],
    private readonly filter: RowFilter,
    private readonly name: string,
  ) {
    // A tap is a copy where it has come from another thread.
    const bySource = new Map(
      table.columns.map((column) => [column.source, { column, read: readerOf(column) }]),
    );
    this.columns = taps.map(({ signal }) => bySource.get(signal.source)!.column);
    this.readers = taps.map(({ signal }) => bySource.get(signal.source)!.read);
    this.values = taps.map(() => NaN);
    this.width = table.columns.reduce((width, { source }) => Math.max(width, source + 1), 0);
    this.hasVolts = table.columns.some(({ inVolts }) => inVolts);
    this.scanner = scannerFor(table, this.columns);
  }

  takeBytes(bytes: Buffer, start: number, number: number): number {
    const { scanner, columns, values } = this;
    const end = scanner?.scan(bytes, start, this.width) ?? -1;
    if (end < 0) return -1;
    const { numbers } = scanner!;
    for (let tap = 0; tap < columns.length; tap++) {
      const { source, inVolts } = columns[tap]!;
      const value = (values[tap] = numbers[source]! + 0);
      if (inVolts ? !(Math.abs(value) < MAX_VOLTS) : value !== 0 && value !== 1) return -1;
    }
    const { column, start: first, step } = this.table.timebase;
    const time = Math.round(
      first + step * (column === undefined ? this.count : Math.round(numbers[column.index]!)),
    );
    if (time < this.time || isTooLate(time)) return -1;
    this.accept(time, number);
    return end;
  }

  takeText(line: string, number: number, isTerminated: boolean): void {
    if (isFiller(line)) return;
    const cells = cellsOf(line, this.table.sheet.delimiter);
    const { column, start, step } = this.table.timebase;
    const time = Math.round(start + step * (column?.parser.parse(cells[column.index] ?? '') ?? this.count));
    const fault =
      cells.length < this.width
        ? `${quoted(line)} has too few columns; mend or remove the line`
        : (this.readValues(cells, isTerminated) ??
          this.faultInTime(time, cells) ??
          this.table.inspect?.(cells, time));
    if (fault === undefined) this.accept(time, number);
    else if (isTerminated) throw new InputError(`${this.name}:${number}: ${fault}`);
    else this.table.notices.push(cutOffLine(number, this.time));
  }

  private readValues(cells: readonly string[], isTerminated: boolean): string | undefined {
    for (const [tap, column] of this.columns.entries()) {
      const cell = cells[column.source]!;
      const value = cell === '' && this.hasVolts ? NaN : this.readers[tap]!(cell, this.taps[tap]!.offset);
      if (value === undefined) return faultIn(cell, column);
      // The file's last number may have lost its exponent, which would make volts of millivolts.
      const mayBeCut = !isTerminated && column.inVolts && column.source === cells.length - 1;
      if (!mayBeCut) this.values[tap] = value;
    }
    return undefined;
  }

  private faultInTime(time: Time, cells: readonly string[]): string | undefined {
    if (Number.isNaN(time)) {
      return `${quoted(cells[this.table.timebase.column!.index] ?? '')} is no time; write it like 0.000125 or 125 us`;
    }
    if (isTooLate(time)) return TOO_LONG;
    if (time >= this.time) return undefined;
    return `time runs backwards, from ${formatTime(this.time)} to ${formatTime(time)}; sort the rows by time`;
  }

  private accept(time: Time, line: number): void {
    // Adding 0 turns -0 into 0.
    this.time = time + 0;
    this.count++;
    this.filter.take(this.time, this.values, line);
  }
}

/** Words, dates and grouped digits are no plain numbers. */
function scannerFor(
  { sheet, timebase, inspect }: Table,
  columns: readonly Column[],
): NumberScanner | undefined {
  if (inspect !== undefined || columns.some(({ radix }) => radix !== undefined)) return undefined;
  const wanted = new Map(columns.map(({ source, exponent = 0 }) => [source, exponent]));
  if (timebase.column !== undefined) {
    const { index, parser } = timebase.column;
    if (parser.plainExponent === undefined) return undefined;
    wanted.set(index, parser.plainExponent);
  }
  return wanted.size > 0 ? new NumberScanner(sheet.delimiter, wanted) : undefined;
}
