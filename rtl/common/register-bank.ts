import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import type { WritePort } from './write-port.js';

export interface RegisterSpec {
  readonly name: string;
  readonly address: number;
  /** A second address that writes it too. */
  readonly alias?: number;
  /** The bits that are stored. */
  readonly mask: number;
  readonly powerUp: number;
}

/** Byte registers on the write port, by address. A rising `clear` zeroes them all. */
export function registerBank(
  scope: Scope,
  specs: readonly RegisterSpec[],
  { address, data, strobe, clear }: WritePort & { clear?: Wire },
): Map<number, Vector> {
  const bank = specs.map((spec) => ({ spec, stored: scope.vector(spec.name, 8, spec.powerUp) }));
  const decoded = Array.from({ length: 1 << address.width }, (_, at) =>
    bank.filter(({ spec }) => spec.address === at || spec.alias === at),
  );
  scope.on(clear ? [strobe.rising, clear.rising] : [strobe.rising], () => {
    if (clear?.rose) return bank.forEach(({ stored }) => stored.set(0));
    for (const { spec, stored } of decoded[address.value]!) {
      stored.set(data.value & spec.mask, data.unknown & spec.mask);
    }
  });
  return new Map(bank.map(({ spec, stored }) => [spec.address, stored]));
}
