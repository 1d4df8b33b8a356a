import { X, Z, type Logic } from './logic.js';
import type { Driver, Net } from './net.js';

/** A row of tri-state outputs that are driven together, a bit for each. Only those that change cost anything. */
export class TriStateOutputs {
  private readonly drivers: Driver[];
  private enabled = 0;
  private high = 0;
  private unknown = 0;

  constructor(nets: readonly Net[]) {
    this.drivers = nets.map((net) => net.driver());
  }

  /** An output that is not enabled floats. One that is, is high, unknown or else low. */
  drive(enabled: number, high: number, unknown: number): void {
    let changed = (enabled ^ this.enabled) | (high ^ this.high) | (unknown ^ this.unknown);
    this.enabled = enabled;
    this.high = high;
    this.unknown = unknown;
    for (; changed !== 0; changed &= changed - 1) {
      const bit = changed & -changed;
      const level: Logic = (enabled & bit) === 0 ? Z : unknown & bit ? X : high & bit ? 1 : 0;
      this.drivers[31 - Math.clz32(bit)]!.apply(level);
    }
  }
}
