import type { Probe } from '../../sim/kernel/scope.js';
import type { WaveGroup } from '../../sim/trace/gtkw.js';
import type { Board } from '../board/board.js';

export const TIMING_GROUP = 'timing';

/** A board's signals as GTKWave lists them. Paths that a part lacks are left out. */
export function waveGroupsOf(board: Board): WaveGroup[] {
  const { scope, ledPins } = board.chip;
  const beside = (path: string): Probe[] => scope.parent!.find(`${scope.name}_${path}`);
  const inside = (paths: string): Probe[] => scope.find(...paths.split(' '));
  const pins = scope.probes.filter(({ target }) => ledPins.some((pin) => pin === target));
  return Object.entries({
    SPI: inside('cs_n clk din shift_register.word command_decoder.command'),
    I2C: [
      ...inside('scl sda'),
      ...beside('monitor.byte'),
      ...inside('transmitter.drive address_pointer.pointer address_pointer.command'),
    ],
    [TIMING_GROUP]: inside('timing.*').filter(({ name }) => name !== 'notifier'),
    display: [...beside('display.text'), ...pins],
    scan: inside(
      'scan_counter.digit osc fail_safe.extra_edge divider_chain.* plane_selector.plane timebase.pwm_step pwm_comparator.lit',
    ),
    registers: inside('control_registers.* digit_ram.* digit_registers.*'),
    keyscan: inside('input1 input2 key_scanner.* debouncer.*'),
    keys: beside('keys.*'),
  }).map(([title, probes]) => ({ title, probes }));
}
