import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { bareHex } from '../../sim/text.js';

/** The internal bus from the serial interface to the registers, which take the data as `strobe` rises. */
export interface WritePort {
  readonly address: Vector;
  readonly data: Vector;
  readonly strobe: Wire;
}

export function writePort(scope: Scope, nameOf: (address: number) => string): WritePort {
  const address = scope.vector('address', 8);
  const data = scope.vector('data', 8);
  const strobe = scope.wire('write');
  let used = false;
  scope.label('command', 20, [address, data, strobe], () => {
    if (address.unknown !== 0) return 'unknown address';
    used ||= strobe.isHigh || address.value + data.value > 0;
    return used ? `${nameOf(address.value)}=${data.unknown === 0 ? bareHex(data.value) : 'XX'}` : '';
  });
  return { address, data, strobe };
}
