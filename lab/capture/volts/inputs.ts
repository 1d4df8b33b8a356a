import type { Time } from '../../../sim/kernel/time.js';
import type { PinName } from '../../board/lines.js';
import { DEFAULT_THRESHOLD } from './comparator.js';

/** What a pin takes for low and for high, in volts. The threshold is an assumption: halfway between. */
export interface Input {
  readonly V_IL: number;
  readonly V_IH: number;
  readonly threshold: number;
}

const SPI: Input = { V_IL: 0.4, V_IH: 2.4, threshold: DEFAULT_THRESHOLD };
const I2C: Input = { V_IL: 0.8, V_IH: 2.1, threshold: 1.45 };

export const INPUTS: Record<PinName, Input> = { clk: SPI, din: SPI, cs: SPI, osc: SPI, scl: I2C, sda: I2C };

/** A board's pin that the capture holds in volts. */
export interface VoltsPin {
  readonly pin: PinName;
  /** Its place in a sample. */
  readonly track: number;
  readonly threshold: number;
}

/** Watches the samples of a capture in volts. `levels` has each track's logic level at that time. */
export interface VoltsCheck {
  take(time: Time, values: readonly number[], levels: readonly number[]): void;
  conclude?(): void;
}
