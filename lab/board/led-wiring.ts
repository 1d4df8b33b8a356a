// How the LEDs are soldered: Table 1 of each data sheet. It shares nothing with the chips' pin drivers,
// so a mistake on either side shows on the display.

/** For each digit, what each pin is wired to: its common cathode "CC", a segment, or a discrete LED's number. */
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

export const hasDiscreteLeds = (wiring: LedWiring): boolean => wiring.flat().some((led) => /^\d$/.test(led));

/** Which LEDs of a digit's row light when these pins source current. */
export function ledsLitBy(row: readonly string[], anodes: number): { segments: number; discrete: number } {
  let segments = 0;
  let discrete = 0;
  for (const led of row.filter((name, pin) => (anodes >> pin) & 1 && name !== 'CC')) {
    if (SEGMENT_NAMES.includes(led)) segments |= 1 << SEGMENT_NAMES.indexOf(led);
    else discrete |= 1 << Number(led);
  }
  return { segments, discrete };
}
