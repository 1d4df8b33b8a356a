import type { Time } from '../../../sim/kernel/time.js';

/** An edge counts once the volts are this far past the threshold: half of the MAX6950/51's hysteresis. */
export const OVERDRIVE = 0.25;
export const DEFAULT_THRESHOLD = 1.4;
/**
 * Other pins' edges wait while one is undecided. After this many samples, its crossing moves up to the
 * present.
 */
const MAX_UNDECIDED_SAMPLES = 100_000;

/** When a straight line between two samples passes a voltage. */
export function crossing(volts: number, timeA: Time, voltsA: number, timeB: Time, voltsB: number): Time {
  return timeA + Math.round(((timeB - timeA) * (volts - voltsA)) / (voltsB - voltsA));
}

/** A logic input with hysteresis. Its edges are dated back to where the volts last crossed the threshold. */
export class Comparator {
  level = NaN;
  /** The time of the latest edge. */
  edgeTime: Time = 0;
  /** Where the volts crossed the threshold, while they are not yet far enough past it; else Infinity. */
  undecidedSince: Time = Infinity;
  private undecidedSamples = 0;
  private time: Time = 0;
  private volts = 0;

  constructor(private readonly threshold: number) {}

  /** Returns whether the level has changed. */
  take(time: Time, volts: number): boolean {
    const changes = this.decide(time, volts);
    if (changes) this.level = volts > this.threshold ? 1 : 0;
    this.time = time;
    this.volts = volts;
    return changes;
  }

  private decide(time: Time, volts: number): boolean {
    const { threshold, level } = this;
    if (Number.isNaN(level)) {
      this.edgeTime = time;
      return true;
    }
    const past = level === 1 ? threshold - volts : volts - threshold;
    if (past <= 0) {
      this.undecidedSince = Infinity;
      return false;
    }
    if (this.undecidedSince === Infinity) {
      this.undecidedSince = crossing(threshold, this.time, this.volts, time, volts);
      this.undecidedSamples = 0;
    } else if (++this.undecidedSamples % MAX_UNDECIDED_SAMPLES === 0) this.undecidedSince = time;
    // Decimal volts that are just that far past must not fall short in binary.
    if (past < OVERDRIVE - 1e-9) return false;
    this.edgeTime = this.undecidedSince;
    this.undecidedSince = Infinity;
    return true;
  }
}
