import { InputError } from '../../../sim/input-error.js';
import type { Logic } from '../../../sim/kernel/logic.js';
import { formatTime, type Time } from '../../../sim/kernel/time.js';
import { quoted } from '../../../sim/text.js';
import { decodeText, type ByteStream } from '../byte-stream.js';
import { cutOffLine, isTooLate, TOO_LONG } from '../capture.js';
import type { Capture, EdgeSink, Notice, ReadContext, Tap } from '../capture.js';
import { cellsOf, isFiller, levelIn } from './cells.js';
import { layoutOf, type CsvLayout } from './layout.js';
import { eachLine, LINE_BREAK } from './lines.js';
import { timebaseOf, type CsvTimebase } from './timebase.js';

/** The layout and, failing a stated rate, the sample period are taken from this much of the file. */
const PREVIEW_BYTES = 1 << 18;

export async function openCsv(bytes: ByteStream, context: ReadContext): Promise<Capture> {
  const { name } = context;
  const lines = decodeText(await bytes.peek(PREVIEW_BYTES)).split(LINE_BREAK);
  // What follows the last line break may be cut off, by the preview or in the file.
  const layout = layoutOf(lines.slice(0, -1), name);
  const notices: Notice[] = [];
  const timebase = timebaseOf(layout, context, notices);

  return {
    signals: layout.signals,
    sampling: timebase.sampling,
    notices,
    async read(taps, sink) {
      const rows = new CsvRows(layout, timebase, taps, sink);
      await eachLine(bytes, name, (line, number, terminated) => {
        const fault = number > layout.preamble.length ? rows.take(line, number) : undefined;
        if (fault !== undefined && terminated) throw new InputError(`${name}:${number}: ${fault}`);
        if (fault !== undefined) notices.push(cutOffLine(number, rows.time));
      });
      rows.flush();
      if (rows.merged !== undefined) notices.push(rows.merged);
      return rows.time;
    },
  };
}

/** Turns rows, one per sample or one per transition, into edges. */
class CsvRows {
  time: Time = -Infinity;
  merged: Notice | undefined = undefined;
  private count = 0;
  private pending = false;
  private lastLine: string | undefined = undefined;
  private cells: string[] = [];
  private levels: (Logic | undefined)[] = [];
  private readonly sent: (Logic | undefined)[] = [];
  private readonly lastColumn: number;

  constructor(
    private readonly layout: CsvLayout,
    private readonly timebase: CsvTimebase,
    private readonly taps: readonly Tap[],
    private readonly sink: EdgeSink,
  ) {
    this.lastColumn = layout.signals.at(-1)!.source;
  }

  /** Returns what is wrong with the line, if anything; such a line has no effect. */
  take(line: string, number: number): string | undefined {
    // With a row per sample, most lines repeat the one before.
    if (line !== this.lastLine) {
      if (isFiller(line)) return undefined;
      const fault = this.parse(line);
      if (fault !== undefined) return fault;
    }
    const time = this.timebase.timeOf(this.cells, this.count);
    const fault = this.faultIn(time);
    if (fault === undefined) this.apply(time, number);
    return fault;
  }

  flush(): void {
    if (this.pending) this.sink.instant(this.time);
    this.pending = false;
  }

  private parse(line: string): string | undefined {
    const cells = cellsOf(line, this.layout.delimiter);
    if (cells.length <= this.lastColumn)
      return `${quoted(line)} has too few columns; mend or remove the line`;
    this.lastLine = line;
    this.cells = cells;
    this.levels = this.taps.map(({ signal }) => levelIn(cells[signal.source]!));
    const odd = this.taps[this.levels.indexOf(undefined)]?.signal;
    return (
      odd && `${quoted(cells[odd.source]!)} under ${quoted(odd.name)} is no logic level; it must be 0 or 1`
    );
  }

  private faultIn(time: Time): string | undefined {
    if (Number.isNaN(time)) {
      return `${quoted(this.cells[this.layout.timeColumn!] ?? '')} is no time; write it like 0.000125 or 125 us`;
    }
    if (isTooLate(time)) return TOO_LONG;
    if (time >= this.time) return undefined;
    return `time runs backwards, from ${formatTime(this.time)} to ${formatTime(time)}; sort the rows by time`;
  }

  private apply(time: Time, number: number): void {
    const { levels, sent } = this;
    const sharesTime = time === this.time;
    if (!sharesTime) this.flush();
    this.time = time;
    this.count++;
    for (let tap = 0; tap < levels.length; tap++) {
      if (levels[tap] === sent[tap]) continue;
      if (sharesTime) this.merged ??= mergedRows(number, time);
      this.sink.level(tap, (sent[tap] = levels[tap]!));
      this.pending = true;
    }
  }
}

function mergedRows(line: number, time: Time): Notice {
  const message =
    `Line ${line} has the same time as the row before, so only the later counts. ` +
    'If a spreadsheet rounded the times, edges are lost: use the original export.';
  return { rule: 'merged-rows', time, message };
}
