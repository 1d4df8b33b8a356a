import { InputError } from '../../../sim/input-error.js';
import type { Time } from '../../../sim/kernel/time.js';
import {
  isTooLate,
  missingRate,
  statedSampling,
  type Notice,
  type ReadContext,
  type Sampling,
} from '../capture.js';
import type { CsvLayout } from './layout.js';
import { carriesUnit, isSampleHeading, SECONDS, TimeParser, unitInHeading } from './time.js';
import { inferSamplePeriod, sampleRateIn } from '../sample-rate.js';

export interface CsvTimebase {
  readonly sampling: Sampling;
  /** A row's time, from its cells or its place among the rows; NaN if it has none. */
  readonly timeOf: (cells: readonly string[], index: number) => Time;
}

/** Works out where a CSV's times come from: a time column, a sample counter, or the count of rows. */
export function timebaseOf(layout: CsvLayout, context: ReadContext, notices: Notice[]): CsvTimebase {
  const { preamble, headings, timeColumn, rows } = layout;
  const stated = statedSampling(preamble.map(sampleRateIn).find(Boolean), context);
  const counting = (samplesOf: (cells: readonly string[], index: number) => number): CsvTimebase => {
    if (stated === undefined) throw missingRate(context.name);
    return {
      sampling: stated,
      timeOf: (cells, index) => Math.round(samplesOf(cells, index) * stated.period),
    };
  };
  if (timeColumn === undefined) return counting((_, index) => index);

  const heading = headings[timeColumn] ?? '';
  const column = rows.map((row) => row[timeColumn] ?? '');
  const parserIn = (exponent: number): ((cells: readonly string[]) => Time) => {
    const parser = new TimeParser(column, exponent);
    return (cells) => parser.parse(cells[timeColumn] ?? '');
  };
  if (isSampleHeading(heading)) return counting(parserIn(0));

  let exponent = unitInHeading(heading);
  if (stated?.source === 'file' && preamble.some((line) => line.includes('libsigrok '))) {
    // libsigrok picks the unit by the rate, and some versions step by a period cut to a whole number of it.
    exponent ??= 3 * Math.floor(Math.log10(stated.period) / 3);
    const step = Math.floor(stated.period / 10 ** exponent);
    const count = parserIn(0);
    if (column.every((cell) => Number(cell) % step === 0)) return counting((cells) => count(cells) / step);
  }

  const timeOf = parserIn(
    exponent ?? unstatedUnit(column, `${context.name}:${preamble.length + 1}`, notices),
  );
  const times = rows.map(timeOf).filter((time) => !isTooLate(time));
  return { timeOf, sampling: stated ?? { period: inferSamplePeriod(times), source: 'inferred' } };
}

function unstatedUnit(column: readonly string[], place: string, notices: Notice[]): number {
  if (column.some(carriesUnit)) return SECONDS;
  if (!column.some((cell) => /[.,]\d*[1-9]|e-/i.test(cell))) {
    throw new InputError(
      `${place}: the times have no unit; head their column "Time [ns]" or the like, or "Sample"`,
    );
  }
  const message =
    'The times have no unit, so they are taken for seconds. Head their column "Time [s]" or the like.';
  notices.push({ rule: 'assumed-time-unit', time: 0, message });
  return SECONDS;
}
