import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector } from '../../sim/kernel/signal.js';
import type { Controls } from './display-mode.js';
import { registerBank, type RegisterSpec } from './register-bank.js';
import type { WritePort } from './write-port.js';

export interface ControlRegisters extends Controls {
  readonly byAddress: ReadonlyMap<number, Vector>;
}

/** The control registers of a family, with those that both families have picked out by name. */
export function controlRegisters(
  scope: Scope,
  specs: readonly RegisterSpec[],
  addresses: Readonly<Record<keyof Controls, number>>,
  writes: WritePort,
): ControlRegisters {
  const byAddress = registerBank(scope, specs, writes);
  const named = (name: keyof Controls): Vector => byAddress.get(addresses[name])!;
  return {
    byAddress,
    decodeMode: named('decodeMode'),
    intensity: named('intensity'),
    scanLimit: named('scanLimit'),
    configuration: named('configuration'),
    displayTest: named('displayTest'),
  };
}
