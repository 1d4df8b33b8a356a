import type { Capture, EdgeSink, Notice, Sampling } from '../capture/capture.js';
import { nameOf, withCapture, type CaptureInput, type OpenOptions } from '../capture/open-capture.js';
import { withReadAhead } from '../capture/read-ahead.js';
import { tapName } from '../capture/signal-names.js';
import type { Severity } from '../../sim/checks/findings.js';
import { X, type Logic } from '../../sim/kernel/logic.js';
import { Simulation } from '../../sim/kernel/simulation.js';
import { assertReachable, PS_PER_SECOND, seconds, type Time } from '../../sim/kernel/time.js';
import { formatQuantity } from '../../sim/quantity.js';
import type { Replay } from '../board/assembly.js';
import { assertByte } from '../board/arguments.js';
import { mapPins } from '../capture/pin-map.js';
import type { BoardFacts } from '../capture/replay-settings.js';
import type { Transfer } from '../diagnosis/transfer.js';
import { partNamed, refuseLacking, type PartName } from '../board/parts.js';
import { displayReport, isFailing, stateOf, type Report } from './report.js';
import { Waves } from './waves.js';

/** How to check a capture. Most options are flags of `max695x check`. */
export interface CheckOptions extends BoardFacts, OpenOptions {
  chip: PartName;
  /** Which signal each pin is, as in `{ clk: 'tb.sclk', cs: 'port[2]' }`. The rest are found by name. */
  map?: Readonly<Record<string, string>>;
  /** Register writes made before the capture began, as address and data. */
  preset?: readonly (readonly [address: number, data: number])[];
  /** Keeps simulating to this time, if the capture ends sooner. */
  until?: Time;
  /** A warning fails the check too. */
  strict?: boolean;
  /** Where to write the capture beside the chip's inner signals. A .gtkw goes with it. */
  vcd?: string;
  /** The stretch of time that the VCD covers. */
  from?: Time;
  to?: Time;
  /** Replaces files that max695x did not write. */
  force?: boolean;
  /** Simulates every clock edge, which changes only the speed. */
  edgeByEdge?: boolean;
  /** Watches the display for blinking once the run is over. */
  watchBlink?: boolean;
  /** Takes each transfer in place of the report's list, so that memory stays flat. */
  onTransfer?: (transfer: Transfer) => void;
  /** Told how far the simulation has come, now and then, while it runs on to `until`. */
  onTime?: (now: Time) => void;
}

/** A report, and how the capture was read. */
export interface CaptureReport extends Report {
  passed: boolean;
  /** Where the sample period came from. */
  samplePeriodSource: Sampling['source'];
  /** The signal that stood for each pin. */
  pins: Record<string, string>;
}

/** How far to simulate between two calls of `onTime`. */
const STRIDE = seconds(0.25);

/** Replays a VCD, sigrok session or CSV through a chip. Rejects with an `InputError` if it cannot be read. */
export async function checkCapture(input: CaptureInput, options: CheckOptions): Promise<CaptureReport> {
  const { chip, preset = [], until, from, to } = options;
  refuseLacking(chip, partNamed(chip).lacks, options);
  preset.flat().forEach(assertByte);
  for (const time of [until, from, to]) assertReachable(time ?? 0);
  return withCapture(input, options, (capture) =>
    replayCapture(
      typeof input === 'string' ? withReadAhead(capture, input, options) : capture,
      input,
      options,
    ),
  );
}

async function replayCapture(
  capture: Capture,
  input: CaptureInput,
  options: CheckOptions,
): Promise<CaptureReport> {
  const name = nameOf(input, options);
  const pins = mapPins(name, capture.signals, partNamed(options.chip).pins, options.map ?? {});
  const names = pins.map(tapName);
  const samplePeriodPs = Math.round(capture.sampling.period);
  const transfers: Transfer[] = [];
  const onTransfer = options.onTransfer ?? ((transfer: Transfer) => transfers.push(transfer));
  let waves: Waves | undefined;

  const player = new Player(pins.length, (startTime, initial) => {
    const simulation = new Simulation({ startTime, edgeByEdge: options.edgeByEdge });
    const guarded = { ...options, input: typeof input === 'string' ? input : undefined };
    if (options.vcd !== undefined) waves = new Waves(simulation, options.vcd, guarded);
    const site = { scope: simulation.root, name: options.chip, onTransfer };
    const replay = partNamed(options.chip).replay(site, {
      ...options,
      samplePeriod: samplePeriodPs,
      names,
      initial,
    });
    waves?.show(replay);
    for (const [address, data] of options.preset ?? []) replay.chip.preset(address, data);
    return replay;
  });

  try {
    const replay = player.runOut(await capture.read(pins, player));
    runOn(replay.chip.scope.simulation, options);
    replay.conclude();
    reportNotices(replay, capture, options);
    waves?.save();

    const state = stateOf(replay);
    const display = displayReport(replay, replay.display.slotsLit, options.watchBlink ?? false);
    // Listed again, since a dead clock shows only once the chip scans, which may be after the end.
    const findings = replay.chip.findings.list();
    return {
      chip: options.chip,
      passed: !findings.some((finding) => isFailing(finding, options.strict ?? false)),
      samplePeriodPs,
      samplePeriodSource: capture.sampling.source,
      pins: Object.fromEntries(pins.map(({ pin }, index) => [pin, names[index]!])),
      ...state,
      findings,
      display,
      transfers,
    };
  } finally {
    waves?.discard();
  }
}

/** Feeds a reader's edges to a board, which is built once the first levels are known. */
class Player implements EdgeSink {
  private readonly levels: Logic[];
  private replay: Replay | undefined = undefined;

  constructor(
    pins: number,
    private readonly build: (startTime: Time, initial: readonly Logic[]) => Replay,
  ) {
    this.levels = new Array<Logic>(pins).fill(X);
  }

  level(tap: number, level: Logic): void {
    this.levels[tap] = level;
  }

  instant(time: Time): void {
    if (this.replay === undefined) this.replay = this.build(time, this.levels);
    else {
      this.replay.chip.scope.simulation.runTo(time);
      this.replay.apply(this.levels);
    }
  }

  runOut(end: Time): Replay {
    const replay = this.replay ?? this.build(end, this.levels);
    replay.chip.scope.simulation.runTo(end);
    replay.end();
    return replay;
  }
}

function runOn(simulation: Simulation, { until = -Infinity, onTime }: CheckOptions): void {
  while (simulation.now < until) {
    simulation.runTo(Math.min(until, simulation.now + STRIDE));
    onTime?.(simulation.now);
  }
}

function reportNotices({ chip }: Replay, { notices, sampling }: Capture, { sampleRate }: CheckOptions): void {
  const report = (rule: string, severity: Severity, timePs: Time, message: string): void =>
    chip.findings.report({ rule, severity, timePs, describe: () => message });
  const severityOf = ({ rule }: Notice): Severity => (rule === 'dump-paused' ? 'note' : 'warning');
  for (const notice of notices) report(notice.rule, severityOf(notice), notice.time, notice.message);

  const rate = formatQuantity(PS_PER_SECOND / sampling.period, 'Hz');
  if (sampling.source === 'inferred') {
    report(
      'sample-rate',
      'note',
      0,
      `The file gives no sample rate; its times suggest ${rate}. If that is wrong, add --sample-rate.`,
    );
  } else if (
    sampling.source === 'file' &&
    sampleRate !== undefined &&
    formatQuantity(sampleRate, 'Hz') !== rate
  ) {
    report(
      'sample-rate',
      'note',
      0,
      `The file states a sample rate of ${rate}, so --sample-rate is not used.`,
    );
  }
}
