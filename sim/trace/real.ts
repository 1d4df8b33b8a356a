import type { Scope } from '../kernel/scope.js';
import { Signal } from '../kernel/signal.js';

/** A number, such as a voltage. The waveform shows it as an analogue trace. */
export class Real extends Signal {
  constructor(scope: Scope, name: string, initial: number) {
    super(scope.simulation.scheduler, `${scope.path}.${name}`, 64, initial);
    scope.port(name, this);
  }

  set(value: number): void {
    this.cell.assign(value, 0);
  }
}
