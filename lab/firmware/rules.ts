import type { Chip } from '../../rtl/common/chip.js';
import type { Severity } from '../../sim/checks/findings.js';

/** What is found in firmware, beyond what is found on any bus. */
export const FIRMWARE_RULES = {
  'wrong-mcu': 'error',
  'firmware-crash': 'error',
  'keeps-resetting': 'error',

  'sda-driven-high': 'warning',

  'firmware-reset': 'note',
  'hardware-i2c': 'note',
  'pin-setup': 'note',
  'irq-not-wired': 'note',
  'no-device': 'note',
  'ss-floats': 'note',
} as const satisfies Record<string, Severity>;

export type FirmwareRule = keyof typeof FIRMWARE_RULES;

export function report({ findings, scope }: Chip, rule: FirmwareRule, message: string): void {
  findings.report({ rule, severity: FIRMWARE_RULES[rule], timePs: scope.now, describe: () => message });
}
