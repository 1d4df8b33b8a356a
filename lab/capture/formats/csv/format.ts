// Any other CSV, by its shape: an analyser's logic levels, a scope's volts, or both.
import { InputError } from '../../../../sim/input-error.js';
import type { Capture, Notice, ReadContext } from '../../capture.js';
import { isText, type CaptureFile } from '../../format.js';
import { tableCapture } from '../../table/reader.js';
import { cellsUnder, firstLines } from '../../table/sheet.js';
import { isSampleHeading, isTimeHeading, unitInHeading } from '../../table/time.js';
import { atRateOfRows, countingTimebase, timebaseOf, type Timebase } from '../../table/timebase.js';
import { channelsOf, cluesOf, isChannel, type Clues } from './channels.js';
import { findSheet, type FoundSheet } from './find-sheet.js';
import { settingOf, START, STEP, timeSetting } from './settings.js';

export const recognises = (file: CaptureFile): boolean => isText(file) && file.head.trim() !== '';

export async function open(file: CaptureFile): Promise<Capture> {
  const sheet = findSheet(await firstLines(file.bytes), file.name);
  const clues = cluesOf(sheet);
  const timeColumn = findTimeColumn(sheet, clues, file.name);
  const columns = channelsOf(sheet, clues, timeColumn);
  if (columns.length === 0) {
    const place = `${file.name}:${sheet.preamble.length + 1}`;
    throw new InputError(`${place}: no column holds logic levels or volts; export the raw channels`);
  }
  const notices: Notice[] = [];
  const timebase = columns.some(({ inVolts }) => inVolts)
    ? scopeTimebase(sheet, timeColumn, file, notices)
    : timebaseOf(withTimeUnit(sheet, timeColumn), timeColumn, file, notices);
  return tableCapture({ sheet, columns, timebase, notices }, file);
}

function findTimeColumn(sheet: FoundSheet, clues: readonly Clues[], name: string): number | undefined {
  const [first, ...others] = clues.filter(({ heading }) => isTimeHeading(heading));
  const differs = ({ heading, source }: Clues): boolean =>
    heading === first!.heading && sheet.rows.some((row) => row[source] !== row[first!.source]);
  if (others.some(differs)) {
    throw new InputError(
      `${name}: each channel has its own time column; export with one time column for all`,
    );
  }
  const counter = clues.find(({ heading }) => isSampleHeading(heading));
  return (first ?? counter)?.source ?? (isChannel(clues[0]!) ? undefined : 0);
}

/** Moves the time's unit from the row of units into its heading. */
function withTimeUnit(sheet: FoundSheet, column: number | undefined, fallback = ''): FoundSheet {
  if (column === undefined) return sheet;
  const heading = sheet.headings[column] ?? '';
  const unit = sheet.units[column] || fallback;
  if (isSampleHeading(heading) || unitInHeading(heading) !== undefined || unit === '') return sheet;
  return { ...sheet, headings: Object.assign([...sheet.headings], { [column]: `${heading} (${unit})` }) };
}

function scopeTimebase(
  found: FoundSheet,
  column: number | undefined,
  context: ReadContext,
  notices: Notice[],
): Timebase {
  const cells = column === undefined ? [] : cellsUnder(found, column);
  const period = timeSetting(found, STEP) ?? 0;
  const isIndex = column === undefined || cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  if (period >= 1 && isIndex) {
    return {
      ...countingTimebase(found, column, { period, source: 'file' }),
      start: timeSetting(found, START) ?? 0,
    };
  }
  // Those that give no unit write seconds. Siglent's horizontal unit is only that of its screen.
  const isSeconds =
    /^s(econds?)?$/i.test(settingOf(found, /^horizontal units?$/i)[1] ?? '') ||
    cells.some((cell) => /e-/i.test(cell));
  return atRateOfRows(
    timebaseOf(withTimeUnit(found, column, isSeconds ? 's' : ''), column, context, notices),
    found,
  );
}
