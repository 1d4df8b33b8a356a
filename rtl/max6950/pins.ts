import type { Wire } from '../../sim/kernel/signal.js';

/** The serial inputs of a MAX6950 or MAX6951. */
export interface SpiPins {
  readonly clk: Wire;
  readonly din: Wire;
  readonly csN: Wire;
}
