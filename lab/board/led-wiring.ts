// How the LEDs are soldered: Table 1 of each data sheet. It shares nothing with the chips' pin drivers,
// so a mistake on either side shows on the display.

/**
 * A row for each cathode, from left to right. A cell says what a pin is wired to: the cathode "CC", a
 * segment, nothing ("-"), a discrete LED's number, or a lamp's name.
 */
export type LedWiring = readonly (readonly string[])[];

const table = (...rows: string[]): LedWiring => rows.map((row) => row.trim().split(/ +/));

const EIGHT_DIGITS = table(
  'CC dp g  f  e  d  c  b  a',
  'dp CC g  f  e  d  c  b  a',
  'dp g  CC f  e  d  c  b  a',
  'dp g  f  CC e  d  c  b  a',
  'dp g  f  e  CC d  c  b  a',
  'dp g  f  e  d  CC c  b  a',
  'dp g  f  e  d  c  CC b  a',
  'dp g  f  e  d  c  b  CC a',
);

const FOUR_DIGITS = table(
  'CC 0  g  f  e  d  c  b  a  4',
  '1  CC g  f  e  d  c  b  a  5',
  'g  f  CC 2  e  d  c  b  a  6',
  'g  f  3  CC e  d  c  b  a  7',
);

/** The standard wiring for each part. */
export const LED_WIRING = {
  max6950: EIGHT_DIGITS.slice(0, 5),
  max6951: EIGHT_DIGITS,
  max6958: FOUR_DIGITS,
  max6959: FOUR_DIGITS,
} as const;

/** By bit number in a segment byte. */
export const SEGMENT_NAMES = ['g', 'f', 'e', 'd', 'c', 'b', 'a', 'dp'];

export const CATHODE = 'CC';
export const NOTHING = '-';

const isSegment = (cell: string): boolean => SEGMENT_NAMES.includes(cell);
const isNumbered = (cell: string): boolean => /^[0-7]$/.test(cell);

export const isDigitRow = (row: readonly string[]): boolean => row.some(isSegment);

/** The numbers of the discrete LEDs that are fitted. Only a MAX6958 or MAX6959 has any. */
export function discretesOf(wiring: LedWiring): number[] {
  const cells = wiring.filter((row) => row.length === FOUR_DIGITS[0]!.length).flat();
  return [...new Set(cells.filter(isNumbered).map(Number))].sort();
}

export function lampsOf(wiring: LedWiring): string[] {
  const others = [CATHODE, NOTHING, ...SEGMENT_NAMES, ...discretesOf(wiring).map(String)];
  return [...new Set(wiring.flat())].filter((cell) => !others.includes(cell));
}

/** Which LEDs of a row light when these pins source current. */
export function ledsLitBy(row: readonly string[], anodes: number): { segments: number; discrete: number } {
  let segments = 0;
  let discrete = 0;
  row.forEach((cell, pin) => {
    if (((anodes >> pin) & 1) === 0) return;
    if (isSegment(cell)) segments |= 1 << SEGMENT_NAMES.indexOf(cell);
    else if (isNumbered(cell)) discrete |= 1 << Number(cell);
  });
  return { segments, discrete };
}
