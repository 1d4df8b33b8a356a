import { channel } from '../../capture.js';
import { levelIn, numberIn } from '../../table/cells.js';
import { voltsColumn, type Column } from '../../table/columns.js';
import { cellsUnder, mostly } from '../../table/sheet.js';
import { isSampleHeading, isTimeHeading } from '../../table/time.js';
import type { FoundSheet } from './find-sheet.js';
import { settingOf } from './settings.js';
import { isOtherUnit, splitUnit, voltsExponent } from './units.js';

const SCOPE_CHANNEL = /^(CH? ?\d|Channel [A-H])$/i;
/** A mixed-signal scope's logic channel, or several of them in one number. */
const DIGITAL_CHANNEL = /^D\d+(-D\d+)?$/;
const FRACTION = /^[-−+]?[\d,.]*[.,]\d|e-/i;

/** What a column's heading and first cells show. */
export interface Clues {
  readonly source: number;
  readonly heading: string;
  readonly name: string;
  /** The power of ten to volts, if its unit says that it holds them. */
  readonly exponent: number | undefined;
  readonly holdsLevels: boolean;
  /** It has numbers that no counter or logic channel has, in a unit that may be volts. */
  readonly holdsFractions: boolean;
  /** Only the file's other columns can tell: it is all 0 or all whole, but has a scope's name or decimals. */
  readonly mayBeQuiet: boolean;
}

export function cluesOf(sheet: FoundSheet): Clues[] {
  const verticalUnits = settingOf(sheet, /^vertical units?$/i);
  return Array.from({ length: sheet.width }, (_, source) => {
    const heading = sheet.headings[source] ?? '';
    const { name, unit: ownUnit } = splitUnit(heading);
    const unit = ownUnit || sheet.units[source] || (source > 0 && verticalUnits[source]) || '';
    const cells = cellsUnder(sheet, source);
    const distinct = [...new Set(cells)];
    const mayBeVolts =
      !isOtherUnit(unit) &&
      !DIGITAL_CHANNEL.test(name) &&
      mostly(cells.filter(Boolean).slice(0, 100), isReading) &&
      distinct.some(Boolean);
    const holdsFractions = distinct.some((cell) => FRACTION.test(cell) && levelIn(cell) === undefined);
    const holdsLevels = !holdsFractions && mostly(cells, (cell) => levelIn(cell) !== undefined);
    const isHigh = holdsLevels && distinct.some((cell) => levelIn(cell) === 1);
    return {
      source,
      heading,
      name,
      exponent: mayBeVolts ? voltsExponent(unit) : undefined,
      holdsLevels,
      holdsFractions: mayBeVolts && holdsFractions,
      mayBeQuiet: mayBeVolts && !isHigh && (SCOPE_CHANNEL.test(name) || FRACTION.test(cells[0]!)),
    };
  });
}

const isReading = (cell: string): boolean => !Number.isNaN(numberIn(cell)) || /∞|inf/i.test(cell);

export const isChannel = ({ holdsLevels, exponent, name }: Clues): boolean =>
  holdsLevels || exponent !== undefined || SCOPE_CHANNEL.test(name);

/** The columns that hold logic levels or volts. Counters, currents and text are passed over. */
export function channelsOf(
  sheet: FoundSheet,
  clues: readonly Clues[],
  timeColumn: number | undefined,
): Column[] {
  const time = clues[timeColumn ?? -1];
  const others = clues.filter((one) => one !== time && (one.heading === '' || one.heading !== time?.heading));
  const isVolts = ({ heading, exponent, holdsFractions }: Clues): boolean =>
    exponent !== undefined || (holdsFractions && !isTimeHeading(heading) && !isSampleHeading(heading));
  const hasVolts = others.some(isVolts);
  const listedNames = sigrokChannels(sheet.preamble);
  const channels = others.filter((one) => isVolts(one) || (hasVolts && one.mayBeQuiet) || one.holdsLevels);

  return channels.map((one, index) => {
    const { source, heading } = one;
    if (!isVolts(one) && !(hasVolts && one.mayBeQuiet)) {
      return channel(
        heading === '' || heading === 'logic' ? (listedNames[index] ?? `D${index}`) : heading,
        source,
      );
    }
    const isTaken = channels.some((other) => other !== one && other.heading === one.name);
    const name = (isTaken ? heading : one.name) || `CH${index + 1}`;
    return { ...voltsColumn(name, source, one.exponent), heading };
  });
}

/** sigrok heads every column "logic" and names them in a comment. */
function sigrokChannels(preamble: readonly string[]): string[] {
  const names = preamble.map((line) => /Channels\s\(\d+\/\d+\):(.*)/i.exec(line)?.[1]).find(Boolean) ?? '';
  return names
    .split(/[,;\t]/)
    .map((label) => label.replaceAll('"', '').trim())
    .filter((label) => label !== '');
}
