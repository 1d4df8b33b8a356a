import type { Simulation } from '../../sim/kernel/simulation.js';
import { seconds } from '../../sim/kernel/time.js';
import type { Line, PinName } from '../board/lines.js';
import { partNamed } from '../board/parts.js';
import type { Origin, PowerUp, Stimulus } from '../board/stimulus.js';
import { withCapture, type CaptureInput } from '../capture/open-capture.js';
import { I2C_PINS, mapPins, SPI_PINS } from '../capture/pin-map.js';
import { withReadAhead } from '../capture/read-ahead.js';
import { replay, type CaptureFacts } from '../capture/replay.js';
import { isFailing, type Report } from './report.js';
import { Rig } from './rig.js';
import { settingsOf, type CheckOptions, type CheckSettings } from './settings.js';

/** A report with a verdict. */
export interface CheckReport extends Report {
  passed: boolean;
  /** The signal that stood for each pin. */
  pins: Record<string, string>;
}

/** A report, and how the capture was read. */
export interface CaptureReport extends CheckReport, CaptureFacts {}

/** How far to simulate between two calls of `onTime`. */
const STRIDE = seconds(0.25);

/** Replays a VCD, sigrok session or CSV through a chip. Rejects with an `InputError` if it cannot be read. */
export async function checkCapture(input: CaptureInput, options: CheckOptions): Promise<CaptureReport> {
  const settings = settingsOf(input, options);
  const { open, boards } = settings;
  const reports = await withCapture(input, open, (opened) => {
    const capture = typeof input === 'string' ? withReadAhead(opened, input, open) : opened;
    const mapped = boards.map(({ description, map }) => {
      const specs = partNamed(description.part).bus === 'spi' ? SPI_PINS : I2C_PINS;
      return mapPins(open.name, capture.signals, specs, map);
    });
    return check(replay(capture, mapped, open.sampleRate), settings);
  });
  return reports[0]!;
}

/** Has a stimulus drive the boards, and reports on each. */
async function check<Facts extends object>(
  stimulus: Stimulus<Facts>,
  settings: CheckSettings,
): Promise<(CheckReport & Facts)[]> {
  const { origins } = stimulus;
  let rig!: Rig;
  const powerUp: PowerUp = (startTime, levelOf) => {
    rig = new Rig({ ...settings.rig, startTime });
    const lines = fitBoards(rig, settings, origins, levelOf);
    return { simulation: rig.simulation, boards: rig.boards, lines };
  };

  try {
    await stimulus.play(powerUp, settings.until);
    runOn(rig.simulation, settings);
    rig.conclude();
    rig.waves?.save();
  } finally {
    rig?.waves?.discard();
  }
  return rig.reports(settings.watchBlink).map((report, index) => {
    // Listed again, since a dead clock shows only once the chip scans, which may be after the end.
    const findings = rig.boards[index]!.chip.findings.list();
    const passed = !findings.some((finding) => isFailing(finding, settings.strict));
    const { chip, samplePeriodPs, transfers, ...state } = report;
    const { pins } = origins[index]!;
    return { chip, passed, samplePeriodPs, ...stimulus.facts(index), pins, ...state, findings, transfers };
  });
}

/** Returns the lines by the name of the signal on each. */
function fitBoards(
  rig: Rig,
  { boards }: CheckSettings,
  origins: readonly Origin[],
  levelOf: Parameters<PowerUp>[1],
): Map<string, Line> {
  const bySignal = new Map<string, Line>();
  boards.forEach(({ description, preset }, index) => {
    const origin = origins[index]!;
    const pins = Object.keys(origin.pins) as PinName[];
    const signalOn = (pin: PinName): string => origin.pins[pin]!;
    const fresh = pins.filter((pin) => !bySignal.has(signalOn(pin)));
    const { lines } = rig.lay(description.name, fresh, (pin) => levelOf(signalOn(pin)));
    for (const pin of pins) bySignal.set(signalOn(pin), (lines[pin] ??= bySignal.get(signalOn(pin))!));
    // The chip must find the lines at their first levels, or it would take those for edges.
    rig.simulation.settle();
    const { chip } = rig.fit(description, lines, origin);
    for (const [address, data] of preset) chip.preset(address, data);
  });
  return bySignal;
}

function runOn(simulation: Simulation, { until = -Infinity, onTime }: CheckSettings): void {
  while (simulation.now < until) {
    simulation.runTo(Math.min(until, simulation.now + STRIDE));
    onTime?.(simulation.now);
  }
}
