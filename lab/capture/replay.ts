import { I2C_TIMING } from '../../rtl/max6958/datasheet.js';
import type { Severity } from '../../sim/checks/findings.js';
import { ClockLine } from '../../sim/kernel/clock.js';
import { PS_PER_SECOND, type Time } from '../../sim/kernel/time.js';
import { formatQuantity } from '../../sim/quantity.js';
import { identifier } from '../../sim/trace/names.js';
import { isI2c, type Board } from '../board/board.js';
import type { Origin, Powered, Stimulus } from '../board/stimulus.js';
import type { Capture, Sampling, Tap } from './capture.js';
import { oscRunOn } from './osc-run-on.js';
import type { MappedPin } from './pin-map.js';
import { Player, StoppedEarly, type Track } from './player.js';
import { tapName } from './signal-names.js';

/** What a report says of how its capture was read. */
export interface CaptureFacts {
  /** Where the sample period came from. */
  samplePeriodSource: Sampling['source'];
}

/** A recording as a stimulus. `mapped` has the pins of each board. */
export function replay(
  capture: Capture,
  mapped: readonly (readonly MappedPin[])[],
  givenRate: number | undefined,
): Stimulus<CaptureFacts> {
  const samplePeriod = Math.round(capture.sampling.period);
  const tracks: (Tap & Track)[] = [
    ...new Map(mapped.flat().map((pin) => [tapName(pin), { ...pin, name: tapName(pin) }])).values(),
  ];
  const originOf = (pins: readonly MappedPin[]): Origin => ({
    kind: 'capture',
    samplePeriod,
    pins: Object.fromEntries(pins.map((pin) => [pin.pin, tapName(pin)])),
  });

  return {
    origins: mapped.map(originOf),
    facts: () => ({ samplePeriodSource: capture.sampling.source }),
    async play(powerUp, until = Infinity) {
      let runOn: (() => void)[] = [];
      const player = new Player(tracks, samplePeriod > 0, until, (...start) => {
        const powered = powerUp(...start);
        showTracks(powered);
        runOn = [...powered.lines.values()].flatMap(({ wire }) =>
          wire instanceof ClockLine ? [oscRunOn(powered.simulation.root, wire)] : [],
        );
        return powered;
      });
      const end = await capture.read(tracks, player).catch((error: unknown) => {
        if (error instanceof StoppedEarly) return Infinity;
        throw error;
      });
      const { simulation, boards } = player.runOut(end);
      if (end === Infinity) boards.forEach(noteEarlyStop);
      for (const takeOver of runOn) takeOver();
      // The last edge has yet to pass the input filters.
      if (boards.some(isI2c)) simulation.runFor(I2C_TIMING.t_SP);
      for (const board of boards) reportNotices(board, capture, givenRate);
    },
  };
}

/** Puts the mapped signals into the waveform, under their names in the capture. */
function showTracks({ simulation, lines }: Powered): void {
  const scope = simulation.root.child('capture');
  const names = [...lines.keys()].map(identifier);
  const areUnique = new Set(names).size === names.length;
  [...lines.values()].forEach(({ source }, index) =>
    scope.port(areUnique ? names[index]! : `${names[index]}_${index}`, source),
  );
}

function noteEarlyStop({ chip }: Board): void {
  const message = 'The check stops here, as --until asks. The rest of the capture is not judged.';
  chip.findings.report({
    rule: 'stopped-early',
    severity: 'note',
    timePs: chip.scope.now,
    describe: () => message,
  });
}

function reportNotices({ chip }: Board, { notices, sampling }: Capture, givenRate: number | undefined): void {
  const report = (rule: string, severity: Severity, timePs: Time, message: string): void =>
    chip.findings.report({ rule, severity, timePs, describe: () => message });
  for (const { rule, time, message } of notices)
    report(rule, rule === 'dump-paused' ? 'note' : 'warning', time, message);

  const rate = formatQuantity(PS_PER_SECOND / sampling.period, 'Hz');
  const note = (message: string): void => report('sample-rate', 'note', 0, message);
  if (sampling.source === 'inferred')
    note(`The file gives no sample rate; its times suggest ${rate}. If that is wrong, add --sample-rate.`);
  if (sampling.source === 'file' && givenRate !== undefined && formatQuantity(givenRate, 'Hz') !== rate)
    note(`The file states a sample rate of ${rate}, so --sample-rate is not used.`);
}
