import { PS_PER_SECOND, type Time } from '../../sim/kernel/time.js';
import { textOf } from './glyphs.js';
import { isDigitRow, lampsOf, ledsLitBy, type LedWiring } from './led-wiring.js';

/** One time that a digit's cathode was low. */
export interface Pulse {
  /** Its row in the wiring. */
  digit: number;
  startPs: Time;
  widthPs: Time;
  /** The lit segments as the bits dp a b c d e f g. */
  segments: number;
  /** The lit discrete LEDs, SEG7 to SEG0, of a MAX6958 or MAX6959. */
  discrete: number;
}

/** A pulse as the pins had it. */
export interface Flash extends Pick<Pulse, 'digit' | 'startPs' | 'widthPs'> {
  /** A bit for each pin that sourced current. */
  anodes: number;
}

/** The LEDs that are lit. */
export interface Picture {
  /** A character for each digit, blank ones included, and "." for a decimal point. */
  text: string;
  /** A byte for each digit, from left to right: dp a b c d e f g. */
  segments: number[];
  /** The discrete LEDs, SEG7 to SEG0, of a MAX6958 or MAX6959. */
  discrete: number;
  /** The lit lamps by name, if the wiring has any. */
  lamps?: string[];
}

/** What the display shows over one whole scan. */
export interface Reading extends Picture {
  /** The share of a digit's slot for which its cathode is low. */
  duty: number;
  /** The share of all time for which a lit LED is on; scanning more digits lowers it. */
  brightness: number;
  /** Scans a second; 0 when dark. */
  scanHz: number;
}

/** `anodes` has the pins that source current for each row. */
export function pictureOf(wiring: LedWiring, anodes: readonly number[]): Picture {
  const rows = wiring.map((row, index) => ledsLitBy(row, anodes[index]!));
  const segments = rows.filter((_, index) => isDigitRow(wiring[index]!)).map((row) => row.segments);
  const lamps = lampsOf(wiring);
  const isLit = (lamp: string): boolean =>
    wiring.some((row, index) => row.some((cell, pin) => cell === lamp && (anodes[index]! >> pin) & 1));
  return {
    text: textOf(segments),
    segments,
    discrete: rows.reduce((all, { discrete }) => all | discrete, 0),
    ...(lamps.length > 0 && { lamps: lamps.filter(isLit) }),
  };
}

/** Equal for pictures that have the same LEDs lit. */
export const keyOf = ({ segments, discrete, lamps }: Partial<Picture>): string =>
  JSON.stringify([segments, discrete ?? 0, lamps ?? []]);

/** Sums up the pulses of one scan, which ends as the first digit lights again. */
export function readingOf(wiring: LedWiring, scan: readonly Flash[], end: Time): Reading {
  const anodes = wiring.map(() => 0);
  let onTime = 0;
  // A MAX6950 may scan slots that never light, so a slot is the shortest step from one pulse to the next.
  let slot = Infinity;
  scan.forEach((pulse, index) => {
    anodes[pulse.digit]! |= pulse.anodes;
    onTime += pulse.widthPs;
    slot = Math.min(slot, (scan[index + 1]?.startPs ?? end) - pulse.startPs);
  });
  const width = onTime / (scan.length || 1);
  const period = end - (scan[0]?.startPs ?? -Infinity);
  return {
    ...pictureOf(wiring, anodes),
    duty: width / slot,
    brightness: width / period,
    scanHz: PS_PER_SECOND / period,
  };
}
