import { InputError } from '../../sim/input-error.js';
import { assertReachable, type Time } from '../../sim/kernel/time.js';
import { assertByte } from '../board/arguments.js';
import type { BoardDescription } from '../board/board.js';
import { partNamed, type PartName } from '../board/parts.js';
import { nameOf, type CaptureInput, type OpenOptions } from '../capture/open-capture.js';
import type { Transfer } from '../diagnosis/transfer.js';
import type { RigSettings } from './rig.js';

/** How to check a capture. Most options are flags of `max695x check`. */
export interface CheckOptions extends OpenOptions {
  chip: PartName;
  /** The supply in volts, 3.3 by default. It selects the timing limits. */
  vplus?: number;
  /** Turns the bit that a timing violation touches into X. */
  xOnViolation?: boolean;
  /** MAX6950/51: an external clock on OSC in hertz, or none at all. By default the RC oscillator runs at 4 MHz. */
  osc?: number | 'dead';
  /** MAX6950/51: shows OSC in the waveform. */
  traceOsc?: boolean;
  /** MAX6958/59: 0x38, the default, or 0x39. */
  address?: number;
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

export interface BoardSettings {
  readonly description: BoardDescription;
  readonly map: Readonly<Record<string, string>>;
  readonly preset: readonly (readonly [address: number, data: number])[];
}

/** The options of a check, read once and sorted by whom they concern. */
export interface CheckSettings {
  readonly boards: readonly BoardSettings[];
  readonly open: OpenOptions & { name: string };
  readonly rig: RigSettings;
  readonly until: Time | undefined;
  readonly strict: boolean;
  readonly watchBlink: boolean;
  readonly onTime: CheckOptions['onTime'];
}

const LACKS = { spi: ['address'], i2c: ['osc', 'traceOsc'] } as const;

export function settingsOf(input: CaptureInput, options: CheckOptions): CheckSettings {
  const { chip, vplus, xOnViolation, osc, traceOsc, address, map = {}, preset = [], ...rest } = options;
  const {
    until,
    strict = false,
    vcd,
    from,
    to,
    force,
    edgeByEdge,
    watchBlink = false,
    onTransfer,
    onTime,
    ...open
  } = rest;
  const { bus, wiring } = partNamed(chip);
  const stray = LACKS[bus].find((option) => options[option] !== undefined && options[option] !== false);
  if (stray !== undefined) {
    const flag = stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${flag} does not apply to the ${chip.toUpperCase()}; leave it out`);
  }
  if (osc !== undefined && 'osc' in map) throw new InputError('give --osc or map osc=, not both');
  preset.flat().forEach(assertByte);
  for (const time of [until, from, to]) assertReachable(time ?? 0);

  const description = { part: chip, name: chip, wiring, vplus, xOnViolation, osc, traceOsc, address };
  const path = typeof input === 'string' ? input : undefined;
  const waves = vcd === undefined ? undefined : { path: vcd, from, to, force, input: path };
  return {
    boards: [{ description, map, preset }],
    open: { ...open, name: nameOf(input, open) },
    rig: { edgeByEdge, waves, onTransfer },
    until,
    strict,
    watchBlink,
    onTime,
  };
}
