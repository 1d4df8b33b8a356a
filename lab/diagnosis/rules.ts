import type { Chip } from '../../rtl/common/chip.js';
import type { Severity } from '../../sim/checks/findings.js';
import type { Time } from '../../sim/kernel/time.js';

/** The rules that the monitors apply. A correct driver earns notes at most. */
export const ADVICE = {
  'no-traffic': 'error',
  'reserved-register': 'error',

  'never-enabled': 'warning',
  'display-test-left-on': 'warning',
  'digit-beyond-scan-limit': 'warning',
  'digit-not-on-part': 'warning',
  'blink-without-effect': 'warning',
  'looks-like-max7219': 'warning',
  'undefined-register': 'warning',
  'config-d1-set': 'warning',
  'read-only-register': 'warning',
  'short-frame': 'warning',
  'long-frame': 'warning',
  'empty-frame': 'warning',
  'wrong-spi-mode': 'warning',
  'cut-byte': 'warning',
  'ack-mismatch': 'warning',
  'read-mismatch': 'warning',
  'last-byte-acked': 'warning',

  'left-in-shutdown': 'note',
  'nothing-to-show': 'note',
  'cut-frame': 'note',
  'unused-bits': 'note',
  flicker: 'note',
} as const satisfies Record<string, Severity>;

export type AdviceRule = keyof typeof ADVICE;

export interface Adviser {
  /** How long the chip's input filter delays what the monitors see. */
  readonly latency: Time;
  /** The present time, as it was at the chip's pins. */
  readonly now: Time;
  /** `describe` is called once, when the run is over. */
  give(rule: AdviceRule, describe: () => string, details?: { timePs?: Time; severity?: Severity }): void;
}

export function adviserFor({ scope, findings, checker: { latency } }: Chip): Adviser {
  return {
    latency,
    get now() {
      return scope.now - latency;
    },
    give(rule, describe, { timePs = scope.now - latency, severity = ADVICE[rule] } = {}) {
      // Levels that the chip cannot read are the cause of its silence.
      if (rule === 'no-traffic' && findings.list().some((found) => found.rule === 'input-level')) return;
      findings.report({ rule, severity, timePs, describe });
    },
  };
}

/** What a bus monitor tells the advice. */
export interface Monitor {
  /** Whether anything has reached the chip over the bus. */
  readonly sawTraffic: boolean;
  readonly conclude: () => void;
}
