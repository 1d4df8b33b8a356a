import type { Chip } from '../../rtl/common/chip.js';
import { InputError } from '../../sim/input-error.js';
import type { Logic } from '../../sim/kernel/logic.js';
import type { Probe, Scope } from '../../sim/kernel/scope.js';
import { hex } from '../../sim/text.js';
import type { WaveGroup } from '../../sim/trace/gtkw.js';
import type { Transfer } from '../diagnosis/transfer.js';
import type { LedDisplay } from './led-display.js';

/** A chip with its display and monitors: what a testbench and a replayed capture have in common. */
export interface Assembly<ChipType extends Chip = Chip> {
  readonly chip: ChipType;
  readonly display: LedDisplay;
  /** What a register holds, without using the bus. */
  readonly register: (address: number) => number;
  /** @internal Gives the advice that depends on how the run ended. */
  conclude(): void;
  /** @internal */
  readonly waveGroups: readonly WaveGroup[];
}

/** Where an assembly is built, and who hears of its traffic. */
export interface Site {
  /** The scope in which the chip's own scope, and those of its surroundings, are made. */
  readonly scope: Scope;
  readonly name: string;
  readonly onTransfer: (transfer: Transfer) => void;
}

/** An assembly that a capture drives. Levels come in the order of the part's pins. */
export interface Replay extends Assembly {
  /** Applies the levels of one instant, at the present time. */
  apply(levels: readonly Logic[]): void;
  /** The capture has ended. */
  end(): void;
}

export function registerReader({ registers }: Chip): (address: number) => number {
  return (address) => {
    const register = registers.get(address);
    if (register === undefined) throw new InputError(`this part stores nothing at ${hex(address)}`);
    return register.value;
  };
}

/** Probes by their paths below a scope; "block.*" is all of a block. Paths that a part lacks are left out. */
export function probesAt(scope: Scope, ...paths: string[]): Probe[] {
  return paths.flatMap((path) => {
    const [first, second] = path.split('.');
    const owner = second === undefined ? scope : scope.children.find(({ name }) => name === first);
    const wanted = second ?? first;
    return owner?.probes.filter(({ name }) => wanted === '*' || name === wanted) ?? [];
  });
}

export const TIMING_GROUP = 'timing';

/** The groups that every part shows after its bus. `scan` and `memory` are paths of its own. */
export function commonGroups(chip: Chip, display: Scope, scan: string[], memory: string): WaveGroup[] {
  const { scope, ledPins } = chip;
  const pins = scope.probes.filter(({ target }) => ledPins.some((pin) => pin === target));
  return [
    { title: TIMING_GROUP, probes: probesAt(scope, 'timing.*').filter(({ name }) => name !== 'notifier') },
    { title: 'display', probes: [...probesAt(display, 'text'), ...pins] },
    { title: 'scan', probes: probesAt(scope, 'scan_counter.digit', ...scan, 'pwm_comparator.lit') },
    { title: 'registers', probes: probesAt(scope, 'control_registers.*', memory) },
  ];
}
