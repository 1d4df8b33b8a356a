import type { Probe, Scope } from '../kernel/scope.js';
import { Signal } from '../kernel/signal.js';
import { Real } from './real.js';

/** A name that no VCD or save-file reader can take for syntax. */
export function identifier(name: string): string {
  return name.replace(/\W/g, '_').slice(0, 200) || '_';
}

export function widthOf({ target }: Probe): number {
  return target instanceof Signal ? target.width : 8 * target.characters;
}

/** "[7:0]", or nothing for a single bit or a real. */
export function rangeOf(probe: Probe): string {
  return widthOf(probe) > 1 && !(probe.target instanceof Real) ? `[${widthOf(probe) - 1}:0]` : '';
}

/** The name by which GTKWave knows a probe. */
export function viewerPath(probe: Probe): string {
  const pathOf = (scope: Scope): string =>
    (scope.parent ? `${pathOf(scope.parent)}.` : '') + identifier(scope.name);
  return `${pathOf(probe.scope)}.${identifier(probe.name)}${rangeOf(probe)}`;
}
