import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector } from '../../sim/kernel/signal.js';
import { registerBank } from '../common/register-bank.js';
import type { WritePort } from '../common/write-port.js';
import { ADDRESS, CONFIG, DIGIT_REGISTERS, MULTIPLEXING } from './datasheet.js';

export interface DigitRegisters {
  readonly byAddress: ReadonlyMap<number, Vector>;
  /** The scanned digit's byte. */
  readonly data: Vector;
  readonly segments: Vector;
}

/** The four digits and the segments register, all of which R clears. */
export function digitRegisters(scope: Scope, writes: WritePort, digit: Vector): DigitRegisters {
  const { address, data: written, strobe } = writes;
  const clear = scope.wire('clear');
  scope.on([strobe], () => {
    clear.set(strobe.isHigh && address.value === ADDRESS.configuration && (written.value & CONFIG.R) !== 0);
  });
  const byAddress = registerBank(scope, DIGIT_REGISTERS, { ...writes, clear });

  const digits = Array.from({ length: MULTIPLEXING.slots }, (_, index) =>
    byAddress.get(ADDRESS.digit0 + index)!,
  );
  const data = scope.vector('read_data', 8);
  scope.combinational([digit, ...digits], () => {
    const { value, unknown } = digits[digit.value]!;
    data.set(value, unknown);
  });
  return { byAddress, data, segments: byAddress.get(ADDRESS.segments)! };
}
