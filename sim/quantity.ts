import { InputError } from './input-error.js';
import { quoted } from './text.js';

/** For each unit: how people spell it, and an example for error messages. */
const UNITS = {
  s: { spelling: 's|secs?|seconds?', example: '2s or 1.5ms' },
  Hz: { spelling: 'hz|sa?/s|sps', example: '4MHz or 400k' },
  V: { spelling: 'v|volts?', example: '3.3 or 3V3' },
  A: { spelling: 'a|amps?', example: '20mA' },
  Ω: { spelling: 'Ω|r|ohms?', example: '56k or 4k7' },
  F: { spelling: 'f|farads?', example: '27pF' },
  '°C': { spelling: '°?c|deg ?c', example: '85 or -40C' },
  B: { spelling: 'b|bytes?', example: '500MB or 2GB' },
  '%': { spelling: '%', example: '5%' },
} as const;

export type Unit = keyof typeof UNITS;

const EXPONENTS: Record<string, number> = { p: -12, n: -9, u: -6, μ: -6, m: -3, k: 3, M: 6, meg: 6, g: 9 };

function exponentOf(prefix: string, unit: Unit): number {
  if (prefix === '') return 0;
  // Nobody means millihertz or megaseconds, however they use the shift key.
  if (prefix.toLowerCase() === 'm' && unit !== 'Ω') return unit === 'Hz' || unit === 'B' ? 6 : -3;
  return EXPONENTS[prefix] ?? EXPONENTS[prefix.toLowerCase()]!;
}

/** Reads a value as engineers type it (56k, 56 kΩ, 4k7, 3V3, 3,3) into the unit without a prefix. */
export function parseQuantity(text: string, unit: Unit): number {
  const { spelling, example } = UNITS[unit];
  const [, count, hours] = /^(.*\d) ?(?:min(?:ute)?s?|(h|hrs?|hours?))$/i.exec(text.trim()) ?? [];
  if (unit === 's' && count !== undefined) return parseQuantity(`${count}s`, 's') * (hours ? 3600 : 60);
  const pattern = new RegExp(
    `^([+-]?)(\\d*)(?:([.,])(\\d*))?(?:e([+-]?\\d+))? ?(meg|[pnuμmkg])?(${spelling})?(\\d*) ?(?:${spelling})?$`,
    'i',
  );
  const match = pattern.exec(text.normalize('NFKC').trim().replace('−', '-'));
  const [, sign = '', whole = '', mark, fraction = '', power, prefix = '', suffix = '', infix = ''] =
    match ?? [];
  const misplacedInfix =
    infix !== '' && (mark !== undefined || power !== undefined || prefix + suffix === '');
  const exponent = Number(power ?? 0) + exponentOf(prefix, unit);
  const value = Number(`${sign}${whole}.${fraction}${infix}e${exponent}`);
  if (misplacedInfix || !Number.isFinite(value)) {
    throw new InputError(`${quoted(text)} is not a value in ${unit}; write it like ${example}`);
  }
  if (mark === ',' && fraction.length === 3 && Number(whole) !== 0) {
    throw new InputError(`${quoted(text)} is ambiguous; write ${whole}.${fraction} or ${whole}${fraction}`);
  }
  if (unit === 's' && prefix + suffix === '' && value !== 0) {
    throw new InputError(`${quoted(text)} has no unit; write it like ${example}`);
  }
  return value;
}

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];

/** `formatQuantity(4e6, 'Hz')` is "4 MHz". */
export function formatQuantity(value: number, unit: string, digits = 4): string {
  if (!Number.isFinite(value)) return `∞ ${unit}`;
  const rounded = Number(value.toPrecision(digits));
  const thousands = rounded === 0 ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const step = Math.min(4, Math.max(-4, thousands));
  return `${Number((rounded / 1000 ** step).toPrecision(digits))} ${PREFIXES[step + 4]}${unit}`;
}
