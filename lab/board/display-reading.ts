import { PS_PER_SECOND, type Time } from '../../sim/kernel/time.js';
import { textOf } from './glyphs.js';

/** One time that a digit's cathode was low. */
export interface Pulse {
  digit: number;
  startPs: Time;
  widthPs: Time;
  /** The lit segments as the bits dp a b c d e f g. */
  segments: number;
  /** The lit discrete LEDs, SEG7 to SEG0, of a MAX6958 or MAX6959. */
  discrete: number;
}

/** What the display shows over one whole scan. */
export interface Reading {
  /** A character for each digit, blank ones included, and "." for a decimal point. */
  text: string;
  /** A byte for each digit: dp a b c d e f g. */
  segments: number[];
  discrete: number;
  /** The share of a digit's slot for which its cathode is low. */
  duty: number;
  /** The share of all time for which a lit LED is on; scanning more digits lowers it. */
  brightness: number;
  /** Scans a second; 0 when dark. */
  scanHz: number;
}

/** Sums up the pulses of one scan, which ends as the first digit lights again. */
export function readingOf(digits: number, scan: readonly Pulse[], end: Time): Reading {
  const segments = new Array<number>(digits).fill(0);
  let discrete = 0;
  let onTime = 0;
  // A MAX6950 may scan slots that never light, so a slot is the shortest step from one pulse to the next.
  let slot = Infinity;
  scan.forEach((pulse, index) => {
    segments[pulse.digit]! |= pulse.segments;
    discrete |= pulse.discrete;
    onTime += pulse.widthPs;
    slot = Math.min(slot, (scan[index + 1]?.startPs ?? end) - pulse.startPs);
  });
  const width = onTime / (scan.length || 1);
  const period = end - (scan[0]?.startPs ?? -Infinity);
  return {
    text: textOf(segments),
    segments,
    discrete,
    duty: width / slot,
    brightness: width / period,
    scanHz: PS_PER_SECOND / period,
  };
}
