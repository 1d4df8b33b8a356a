import type { Calculator } from '../calc/calculation.js';
import { spiCalculator } from '../calc/max6950.js';
import { max6950, max6951 } from '../../rtl/max6950/max6950.js';
import { I2C_CALCULATOR } from '../calc/max6958.js';
import { MAX6958, MAX6959 } from '../../rtl/max6958/datasheet.js';
import { max6958, max6959 } from '../../rtl/max6958/max6958.js';
import { InputError } from '../../sim/input-error.js';
import { listed, quoted } from '../../sim/text.js';
import type { Assembly, Replay, Site } from './assembly.js';
import type { I2cDevice } from './i2c-assembly.js';
import {
  i2cBoard,
  keyscanBoard,
  type I2cBoard,
  type I2cBoardOptions,
  type KeyscanBoard,
} from './i2c-board.js';
import { i2cReplay } from '../capture/i2c-replay.js';
import { LED_WIRING, type LedWiring } from './led-wiring.js';
import { I2C_PINS, SPI_PINS, type PinSpec } from '../capture/pin-map.js';
import type { BoardFacts, ReplaySettings } from '../capture/replay-settings.js';
import type { SpiDevice } from './spi-assembly.js';
import { spiBoard, type SpiBoard, type SpiBoardOptions } from './spi-board.js';
import { spiReplay } from '../capture/spi-replay.js';

/** The board that each part comes on. */
export interface Boards {
  max6950: SpiBoard;
  max6951: SpiBoard;
  max6958: I2cBoard;
  max6959: KeyscanBoard;
}

/** The options of each part's board. */
export interface BoardOptions {
  max6950: SpiBoardOptions;
  max6951: SpiBoardOptions;
  max6958: I2cBoardOptions;
  max6959: I2cBoardOptions;
}

/** "max6950", "max6951", "max6958" or "max6959". */
export type PartName = keyof Boards;

/** All that differs from one part to the next. */
export interface Part<Board extends Assembly, Options> {
  readonly wiring: LedWiring;
  readonly pins: readonly PinSpec[];
  /** Board facts that mean nothing to this part. */
  readonly lacks: readonly (keyof BoardFacts)[];
  readonly boardOptions: readonly (keyof Options)[];
  readonly calculator: Calculator;
  board(site: Site, options: Options): Board;
  replay(site: Site, settings: ReplaySettings): Replay;
}

const COMMON_OPTIONS = ['name', 'sharesBusWith', 'vplus', 'xOnViolation'] as const;

function spiPart(device: SpiDevice): Part<SpiBoard, SpiBoardOptions> {
  return {
    wiring: device.wiring,
    pins: SPI_PINS,
    lacks: ['address'],
    boardOptions: [...COMMON_OPTIONS, 'rset', 'cset', 'cstray', 'osc', 'traceOsc'],
    calculator: spiCalculator(device.wiring.length),
    board: (site, options) => spiBoard(site, device, options),
    replay: (site, settings) => spiReplay(site, device, settings),
  };
}

function i2cPart<Board extends I2cBoard>(
  device: I2cDevice,
  board: (site: Site, device: I2cDevice, options: I2cBoardOptions) => Board,
): Part<Board, I2cBoardOptions> {
  return {
    wiring: device.wiring,
    pins: I2C_PINS,
    lacks: ['osc', 'traceOsc'],
    boardOptions: [...COMMON_OPTIONS, 'address', 'scanHz', 'bounceSeed'],
    calculator: I2C_CALCULATOR,
    board: (site, options) => board(site, device, options),
    replay: (site, settings) => i2cReplay(site, device, settings),
  };
}

const PARTS: { [Name in PartName]: Part<Boards[Name], BoardOptions[Name]> } = {
  max6950: spiPart({ build: max6950, wiring: LED_WIRING.max6950 }),
  max6951: spiPart({ build: max6951, wiring: LED_WIRING.max6951 }),
  max6958: i2cPart({ build: max6958, variant: MAX6958, wiring: LED_WIRING.max6958 }, i2cBoard),
  max6959: i2cPart({ build: max6959, variant: MAX6959, wiring: LED_WIRING.max6959 }, keyscanBoard),
};

export const PART_NAMES = Object.keys(PARTS) as PartName[];

export function partNamed<Name extends PartName>(name: Name): Part<Boards[Name], BoardOptions[Name]> {
  if (!PART_NAMES.includes(name))
    throw new InputError(`there is no part ${quoted(`${name}`)}; there are ${listed(PART_NAMES)}`);
  return PARTS[name];
}

/** Refuses an option that means nothing to the part, rather than ignore it. */
export function refuseLacking<Options>(
  name: PartName,
  lacks: readonly (keyof Options & string)[],
  options: Options,
): void {
  const stray = lacks.find((option) => options[option] !== undefined && options[option] !== false);
  if (stray === undefined) return;
  const flag = stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new InputError(`--${flag} does not apply to the ${name.toUpperCase()}; leave it out`);
}
