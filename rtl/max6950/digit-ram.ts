import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { registerBank } from '../common/register-bank.js';
import type { Command } from './command-decoder.js';
import { ADDRESS, DIGIT_REGISTERS, MULTIPLEXING } from './datasheet.js';

export interface DigitRam {
  readonly byAddress: ReadonlyMap<number, Vector>;
  /** The scanned digit's byte in the plane that shows. */
  readonly data: Vector;
}

/** Two planes of dual-port RAM: the bus writes one port while the scan reads the other. */
export function digitRam(scope: Scope, command: Command, digit: Vector, plane: Wire): DigitRam {
  const byAddress = registerBank(scope, DIGIT_REGISTERS, { ...command.writes, clear: command.clearDigits });
  const planeAt = (base: number): Vector[] =>
    Array.from({ length: MULTIPLEXING.slots }, (_, index) => byAddress.get(base + index)!);
  const p0 = planeAt(ADDRESS.p0);
  const p1 = planeAt(ADDRESS.p1);

  const data = scope.vector('read_data', 8);
  scope.combinational([digit, plane, ...p0, ...p1], () => {
    const first = p0[digit.value]!;
    const second = p1[digit.value]!;
    if (plane.isLow) data.set(first.value, first.unknown);
    else if (plane.isHigh) data.set(second.value, second.unknown);
    else data.set(first.value, first.unknown | second.unknown | (first.value ^ second.value));
  });
  return { byAddress, data };
}
