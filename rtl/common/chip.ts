import type { Findings } from '../../sim/checks/findings.js';
import type { TimingChecker } from '../../sim/checks/timing-checker.js';
import type { NetRow } from '../../sim/kernel/net-row.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector } from '../../sim/kernel/signal.js';
import type { Time } from '../../sim/kernel/time.js';
import type { WritePort } from './write-port.js';

/** What every part takes. */
export interface ChipOptions {
  /** The supply in volts, 3.3 by default. It selects the timing limits. */
  vplus?: number;
  /** Turns the bit that a timing violation touches into X. Off by default. */
  xOnViolation?: boolean;
}

export const DEFAULT_VPLUS = 3.3;

/** Upper bounds on how slowly a chip multiplexes, so that a watcher knows when dark means dark. */
export interface Pace {
  /** One scan of all digits. */
  scan(): Time;
  /** One half of a blink; 0 for a part that cannot blink. */
  blinkPhase(): Time;
}

/** What every part gives. */
export interface Chip {
  readonly scope: Scope;
  /** @internal The DIG/SEG pins. */
  readonly ledRow: NetRow;
  /** What is stored, by address. */
  readonly registers: ReadonlyMap<number, Vector>;
  readonly findings: Findings;
  readonly pace: Pace;
  /** @internal */
  readonly checker: TimingChecker;
  /** @internal */
  readonly writes: WritePort;
}
