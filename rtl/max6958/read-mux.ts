import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { ADDRESS, CONFIG, GPIO_BIT } from './datasheet.js';

/** The live bits of a MAX6959's GPIO register. */
export interface PortStatus {
  readonly input1: Wire;
  readonly input2: Wire;
  readonly irq: Wire;
}

export interface ReadMuxPorts {
  readonly pointer: Vector;
  readonly registers: ReadonlyMap<number, Vector>;
  readonly status: PortStatus | undefined;
}

/** What a read at the pointer returns. Unused bits and unmapped addresses are 0. */
export function readMux(scope: Scope, { pointer, registers, status }: ReadMuxPorts): Vector {
  const data = scope.vector('read_data', 8);

  const readOnlyBits = (): number => {
    if (status === undefined) return 0;
    if (pointer.value === ADDRESS.configuration) return CONFIG.D;
    if (pointer.value !== ADDRESS.gpio) return 0;
    return (
      (Number(status.input2.isHigh) << GPIO_BIT.input2) |
      (Number(status.input1.isHigh) << GPIO_BIT.input1) |
      (Number(status.irq.isHigh) << GPIO_BIT.irq)
    );
  };

  const live = status ? [status.input1, status.input2, status.irq] : [];
  scope.combinational([pointer, ...registers.values(), ...live], () => {
    const stored = registers.get(pointer.value);
    data.set((stored?.value ?? 0) | readOnlyBits(), pointer.unknown === 0 ? (stored?.unknown ?? 0) : -1);
  });
  return data;
}
