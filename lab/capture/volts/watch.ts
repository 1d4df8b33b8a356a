import { Real } from '../../../sim/trace/real.js';
import { isI2c } from '../../board/board.js';
import type { Powered, VoltsListener } from '../../board/stimulus.js';
import type { MappedPin } from '../pin-map.js';
import type { Track } from '../player.js';
import { tapName, waveNames } from '../signal-names.js';
import type { VoltsCheck, VoltsPin } from './inputs.js';
import { levelCheck } from './level-check.js';
import { slopeCheck } from './slope-check.js';

/** All that looks at the samples: each board's checks, the waveform if there is one, and the listeners. */
export function watchVolts(
  powered: Powered,
  mapped: readonly (readonly MappedPin[])[],
  tracks: readonly Track[],
  listeners: readonly VoltsListener[],
): VoltsCheck[] {
  const trackOf = (pin: MappedPin): number => tracks.findIndex(({ name }) => name === tapName(pin));
  const checks = powered.boards.flatMap((board, index) => {
    const own = mapped[index]!;
    // The RC oscillator's ramp on OSC is no logic signal.
    const pins: VoltsPin[] = own
      .filter(({ pin, signal }) => signal.inVolts && pin !== 'osc')
      .map((one) => ({ pin: one.pin, track: trackOf(one), threshold: tracks[trackOf(one)]!.threshold }));
    const gate = own.find(({ pin }) => pin === 'cs' || pin === 'scl')!;
    if (pins.length === 0) return [];
    return [levelCheck(board, pins, trackOf(gate)), ...(isI2c(board) ? [slopeCheck(board, pins)] : [])];
  });

  const inVolts = tracks.flatMap(({ name, signal }, track) => (signal.inVolts ? [{ name, track }] : []));
  const isRecorded = inVolts.length > 0 && powered.simulation.scheduler.observer !== undefined;
  const all = isRecorded
    ? [
        recorder(
          powered,
          inVolts.map(({ name }) => name),
        ),
        ...listeners,
      ]
    : listeners;
  const tellers = all.map((listener): VoltsCheck => ({
    take(time, values) {
      for (const { name, track } of inVolts) listener(name, time, values[track]!);
    },
  }));
  return [...checks, ...tellers];
}

/** Puts the volts into the waveform. */
function recorder({ simulation }: Powered, names: readonly string[]): VoltsListener {
  const scope = simulation.root.child('volts');
  const traces = new Map(waveNames(names).map((name, index) => [names[index]!, new Real(scope, name, 0)]));
  return (signal, time, volts) => {
    simulation.runTo(time);
    traces.get(signal)!.set(volts);
  };
}
