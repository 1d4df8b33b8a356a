import { InputError } from '../../../sim/input-error.js';
import { X } from '../../../sim/kernel/logic.js';
import type { Time } from '../../../sim/kernel/time.js';
import { isTooLate, missingRate, statedSampling } from '../capture.js';
import type { Notice, ReadContext, Sampling } from '../capture.js';
import { inferSamplePeriod, sampleRateIn } from '../sample-rate.js';
import { levelIn } from './cells.js';
import { cellsUnder, type Sheet } from './sheet.js';
import { carriesUnit, isSampleHeading, SECONDS, TimeParser, unitInHeading } from './time.js';

/** A row's time is `start` plus `step` times what its time column holds, or else times the count of rows. */
export interface Timebase {
  readonly sampling: Sampling;
  readonly column?: { readonly index: number; readonly parser: TimeParser };
  readonly start: number;
  readonly step: number;
}

/** Rounded times may make a scope's even steps look this uneven. */
const MAX_JITTER = 0.3;

/** Time is a count of samples: in a column, or of the rows. */
export function countingTimebase(sheet: Sheet, index: number | undefined, sampling: Sampling): Timebase {
  const column =
    index === undefined ? undefined : { index, parser: new TimeParser(cellsUnder(sheet, index), 0) };
  return { sampling, column, start: 0, step: sampling.period };
}

/** Works out where a CSV's times come from: a time column, a sample counter, or the count of rows. */
export function timebaseOf(
  sheet: Sheet,
  index: number | undefined,
  context: ReadContext,
  notices: Notice[],
): Timebase {
  const { preamble, headings } = sheet;
  const stated = statedSampling(preamble.map(sampleRateIn).find(Boolean), context);
  if (index === undefined || isSampleHeading(headings[index] ?? '')) {
    if (stated === undefined) throw missingRate(context.name);
    return countingTimebase(sheet, index, stated);
  }

  const cells = cellsUnder(sheet, index);
  let exponent = unitInHeading(headings[index] ?? '');
  if (stated?.source === 'file' && preamble.some((line) => line.includes('libsigrok '))) {
    // libsigrok picks the unit by the rate, and some versions step by a period cut to a whole number of it.
    exponent ??= 3 * Math.floor(Math.log10(stated.period) / 3);
    const units = Math.floor(stated.period / 10 ** exponent);
    if (cells.every((cell) => Number(cell) % units === 0)) {
      return { ...countingTimebase(sheet, index, stated), step: stated.period / units };
    }
  }

  const parser = new TimeParser(
    cells,
    exponent ?? unstatedUnit(cells, `${context.name}:${preamble.length + 1}`, notices),
  );
  const column = { index, parser };
  return {
    sampling: stated ?? { period: gridOf(sheet, column), source: 'inferred' },
    column,
    start: 0,
    step: 1,
  };
}

/** A scope writes a row for each sample, so the rows tell its rate: even where it has thinned them out. */
export function atRateOfRows(timebase: Timebase, { rows }: Sheet): Timebase {
  const { column, step } = timebase;
  if (column === undefined) return timebase;
  const times = rows
    .map((row) => step * column.parser.parse(row[column.index] ?? ''))
    .filter((time) => !isTooLate(time));
  const period = (times.at(-1)! - times[0]!) / (times.length - 1);
  const isEven = times
    .slice(1)
    .every((time, row) => Math.abs(time - times[row]! - period) <= MAX_JITTER * period);
  return period >= 1 && isEven ? { ...timebase, sampling: { period, source: 'file' } } : timebase;
}

/**
 * An exported range's first and last rows stand at its ends, off the grid, and so may a row that ends the
 * data.
 */
function gridOf({ rows }: Sheet, { index, parser }: NonNullable<Timebase['column']>): number {
  const timesOf = (some: Sheet['rows']): Time[] =>
    some.map((row) => parser.parse(row[index] ?? '')).filter((time) => !isTooLate(time));
  const isKnown = (row: readonly string[]): boolean =>
    !row.some((cell) => cell.length === 1 && levelIn(cell) === X);
  const inner = timesOf(rows.slice(1, -1).filter(isKnown));
  const lastDigit = Math.min(...rows.slice(1, 100).map((row) => parser.lastDigitOf(row[index] ?? '')));
  return inferSamplePeriod(inner.length > 2 ? inner : timesOf(rows), lastDigit);
}

function unstatedUnit(cells: readonly string[], place: string, notices: Notice[]): number {
  if (cells.some(carriesUnit)) return SECONDS;
  if (!cells.some((cell) => /[.,]\d*[1-9]|e-/i.test(cell))) {
    throw new InputError(
      `${place}: the times have no unit; head their column "Time [ns]" or the like, or "Sample"`,
    );
  }
  const message =
    'The times have no unit, so they are taken for seconds. Head their column "Time [s]" or the like.';
  notices.push({ rule: 'assumed-time-unit', time: 0, message });
  return SECONDS;
}
