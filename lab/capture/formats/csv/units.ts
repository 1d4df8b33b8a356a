import { numberIn } from '../../table/cells.js';

const VOLTS = /^([muµμk]?)v(olts?|oltage)?$/i;
const PREFIXES: Record<string, number> = { '': 0, m: -3, u: -6, µ: -6, μ: -6, k: 3 };
/** What else a scope's channel may be in. */
const OTHER_UNIT = /^([muµμk]?A|[mk]?W|Amp(ere)?s?|AMP|Watts?|WATT|dB\w*|[kM]?Hz|°C|%)$/;
const TIME_UNIT = /^([pnuµμm]?s|(pico|nano|micro|milli)?sec(ond)?s?|sequence)$/i;

const bare = (unit: string): string => unit.replace(/^[[(](.*)[\])]$/, '$1');

/** The power of ten from a unit to volts, if it is one of voltage. */
export function voltsExponent(unit: string): number | undefined {
  return PREFIXES[VOLTS.exec(bare(unit))?.[1]?.toLowerCase() ?? 'none'];
}

export const isOtherUnit = (unit: string): boolean => OTHER_UNIT.test(bare(unit));

/** Such as "second,Volt,Volt" or "(us),(V),(mV)". Rigol puts two numbers after the units. */
export function isUnitsRow(cells: readonly string[]): boolean {
  const isUnit = (cell: string): boolean => TIME_UNIT.test(bare(cell)) || voltsExponent(cell) !== undefined;
  const fits = (cell: string): boolean =>
    /^(-|value|unknown|[[(].*[\])])?$/i.test(cell) || isUnit(cell) || isOtherUnit(cell);
  const units = cells.slice(0, cells.findLastIndex((cell) => cell !== '' && fits(cell)) + 1);
  const numbers = cells.slice(units.length).filter(Boolean);
  // "seconds,0,1" heads numbered channels.
  const isRigol =
    numbers.length === 2 &&
    numbers.every((cell) => !Number.isNaN(numberIn(cell))) &&
    units.some((cell) => VOLTS.test(cell));
  return units.some(isUnit) && units.every(fits) && (numbers.length === 0 || isRigol);
}

/** Parts a heading such as "SDA [V]", "C1 in V" or "CH1V" into a name and a unit. */
export function splitUnit(heading: string): { name: string; unit: string } {
  const match =
    /^(.+?) ?[[(](\S{1,8})[\])]$/.exec(heading) ??
    /^(.+) in (\S+)$/.exec(heading) ??
    /^(CH\d+)(V|A)$/.exec(heading);
  const [, name = '', unit = ''] = match ?? [];
  return voltsExponent(unit) !== undefined || isOtherUnit(unit)
    ? { name, unit }
    : { name: heading, unit: '' };
}
