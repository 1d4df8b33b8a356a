import type { ChipOptions } from '../../rtl/common/chip.js';
import type { Logic } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { identifier } from '../../sim/trace/names.js';

/** What is known of the board that a capture was taken on. */
export interface BoardFacts extends Omit<ChipOptions, 'samplePeriod'> {
  /** MAX6950/51: an external clock on OSC in hertz, or none at all. By default the RC oscillator runs at 4 MHz. */
  osc?: number | 'dead';
  /** MAX6950/51: shows OSC in the waveform. */
  traceOsc?: boolean;
  /** MAX6958/59: 0x38, the default, or 0x39. */
  address?: number;
}

export interface ReplaySettings extends BoardFacts {
  readonly samplePeriod: number;
  /** For each mapped pin in the part's order: its signal's name, and the level at which it starts. */
  readonly names: readonly string[];
  readonly initial: readonly Logic[];
}

/** A wire for each mapped signal, under its name in the capture. Its first value is a level, not an edge. */
export function capturedWires(
  parent: Scope,
  { names, initial }: ReplaySettings,
  read: (level: Logic) => Logic,
): Wire[] {
  const scope = parent.child('capture');
  const safe = names.map(identifier);
  const unique = safe.map((name, index) => (new Set(safe).size === safe.length ? name : `${name}_${index}`));
  return unique.map((name, index) => scope.wire(name, read(initial[index]!)));
}
