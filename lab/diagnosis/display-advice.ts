import type { Chip } from '../../rtl/common/chip.js';
import type { Time } from '../../sim/kernel/time.js';
import { hex, listed } from '../../sim/text.js';
import type { Adviser, AdviceRule, Monitor } from './rules.js';

export interface DisplayFacts {
  readonly address: Readonly<Record<'decodeMode' | 'scanLimit' | 'configuration' | 'displayTest', number>>;
  readonly digitsOnPart: number;
  /** For each slot of the scan: the registers that light it, and the bits of each that do. */
  readonly slots: readonly (readonly { address: number; mask: number }[])[];
}

const S_BIT = 0x01;

/** Explains a dark or wrong display from the end state, so the order of a driver's writes does not matter. */
export function displayAdvice(
  chip: Chip,
  facts: DisplayFacts,
  monitor: Monitor,
  advise: Adviser,
): () => void {
  const { address, digitsOnPart, slots } = facts;
  const stored = (at: number): number => chip.registers.get(at)!.value;
  const start = chip.scope.now;
  const histories = new Map([...chip.registers].map(([at, register]) => [at, register.history]));
  const changedAt = (at: number): Time => Math.max(start, histories.get(at)!.time - advise.latency);
  const since = (at: number): { timePs: Time } => ({ timePs: changedAt(at) });

  let everEnabled = false;
  const configuration = chip.registers.get(address.configuration)!;
  chip.scope.on([configuration], () => (everEnabled ||= configuration.bit(0) === 1));

  const contentOf = (digit: number): number | undefined =>
    slots[digit]!.find((register) => stored(register.address) & register.mask)?.address;

  function flagDigits(rule: AdviceRule, digits: number[], explain: (which: string) => string): void {
    const which =
      digits.length > 1 ? `Digits ${listed(digits.map(String))} hold` : `Digit ${digits[0]} holds`;
    const times = digits.map((digit) => changedAt(contentOf(digit)!)).sort((a, b) => a - b);
    for (const timePs of times) advise.give(rule, () => explain(which), { timePs });
  }

  function judgePower(): void {
    const wake = `Write ${hex(S_BIT)} to register ${hex(address.configuration)}`;
    if (stored(address.displayTest) !== 0) {
      const remedy = `Write 0x00 to register ${hex(address.displayTest)}`;
      advise.give(
        'display-test-left-on',
        () => `Display test is still on, so every LED is lit. ${remedy}.`,
        since(address.displayTest),
      );
    }
    if (stored(address.configuration) & S_BIT) return;
    if (everEnabled) {
      advise.give(
        'left-in-shutdown',
        () => `The chip was put back into shutdown, so it is dark. ${wake} to wake it.`,
        since(address.configuration),
      );
    } else {
      const preset = 'If that was done before the capture began, add --preset 04=01';
      advise.give(
        'never-enabled',
        () => `The S bit is never set, so the chip stays in shutdown. ${wake}. ${preset}.`,
      );
    }
  }

  function judgeDigits(): void {
    const limit = stored(address.scanLimit);
    const used = [...slots.keys()].filter((digit) => contentOf(digit) !== undefined);
    const unscanned = used.filter((digit) => digit > limit && digit < digitsOnPart);
    const remedy = (): string => `Write ${hex(unscanned.at(-1)!)} to register ${hex(address.scanLimit)}`;
    flagDigits(
      'digit-beyond-scan-limit',
      unscanned,
      (which) => `${which} data, but the scan stops at digit ${limit}. ${remedy()}.`,
    );
    flagDigits(
      'digit-not-on-part',
      used.filter((digit) => digit >= digitsOnPart),
      (which) =>
        `${which} data, but this part drives only digits 0 to ${digitsOnPart - 1}. Use those, or a MAX6951.`,
    );
    const isOn = stored(address.configuration) & S_BIT && stored(address.displayTest) === 0;
    if (isOn && used.length === 0 && stored(address.decodeMode) === 0) {
      advise.give(
        'nothing-to-show',
        () => 'The chip is on, but every digit register is blank. Write some digits.',
      );
    }
  }

  return () => {
    if (!monitor.sawTraffic) return;
    judgePower();
    judgeDigits();
  };
}
