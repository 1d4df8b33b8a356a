import type { I2cChip, I2cChipOptions, I2cPins } from '../../rtl/max6958/max6958.js';
import type { Net } from '../../sim/kernel/net.js';
import { probesAt, type Assembly, type Site } from './assembly.js';
import { i2cAssembly, type I2cDevice } from './i2c-assembly.js';
import { I2cMaster } from '../masters/i2c-master.js';
import { KeyMatrix } from './key-matrix.js';

/** A MAX6958 or MAX6959 with a display, bus pull-ups and an I²C master. */
export interface I2cBoard extends Assembly<I2cChip> {
  readonly i2c: I2cMaster;
  /** For a master of your own to add its drivers to. */
  readonly pins: I2cPins;
}

/** A MAX6959's board, which has keys too. */
export interface KeyscanBoard extends I2cBoard {
  readonly keys: KeyMatrix;
  readonly input1: Net;
  readonly input2: Net;
  /** IRQ/SEG9. As an output it is open drain, so call `irq.pullUp()` to see it high. */
  readonly irq: Net;
}

/** Options of an I²C board: the chip's, and where it sits. */
export interface I2cBoardOptions extends Omit<I2cChipOptions, 'samplePeriod'> {
  /** The chip's scope in the waveform; the part's name by default. */
  name?: string;
  /** Joins another board's bus, and uses its master. */
  sharesBusWith?: I2cBoard;
  /** Seeds the contact bounce of a MAX6959's keys. */
  bounceSeed?: number;
}

export function i2cBoard(site: Site, device: I2cDevice, options: I2cBoardOptions): I2cBoard {
  const { pins, i2c } = options.sharesBusWith ?? newBus(site);
  return { ...i2cAssembly(site, device, { ...pins, sdaWanted: i2c.sdaWanted }, options), pins, i2c };
}

function newBus({ scope: parent, name }: Site): Pick<I2cBoard, 'pins' | 'i2c'> {
  const scope = parent.child(`${name}_board`);
  const pins = { scl: scope.net('scl').pullUp(), sda: scope.net('sda').pullUp() };
  return { pins, i2c: new I2cMaster(scope, pins) };
}

export function keyscanBoard(site: Site, device: I2cDevice, options: I2cBoardOptions): KeyscanBoard {
  const board = i2cBoard(site, device, options);
  const { inputs, ledPins } = board.chip;
  const scope = site.scope.child(`${site.name}_keys`);
  const keys = new KeyMatrix(scope, board.chip, options.bounceSeed);
  const waveGroups = [...board.waveGroups, { title: 'keys', probes: probesAt(scope, '*') }];
  return { ...board, waveGroups, keys, input1: inputs[0]!, input2: inputs[1]!, irq: ledPins.at(-1)! };
}
