import type { SpiPins } from '../../rtl/max6950/pins.js';
import { isI2c, type Board } from '../board/board.js';
import { partNamed } from '../board/parts.js';
import type { Origin } from '../board/stimulus.js';
import type { Sighting } from '../board/timeline.js';
import { flickerAdvice } from './flicker.js';
import { i2cAdvice } from './i2c-advice.js';
import { mismatchAdvice } from './i2c-mismatch.js';
import { i2cMonitor } from './i2c-monitor.js';
import { adviserFor } from './rules.js';
import { spiAdvice } from './spi-advice.js';
import { spiMonitor } from './spi-monitor.js';
import type { Transfer } from './transfer.js';

export interface Diagnosis {
  /** To be told of each picture that the display shows. */
  readonly see: (sighting: Sighting) => void;
  /** Gives the advice that depends on how the run ended. */
  conclude(): void;
}

/** Sets the monitors and rules to listen to a board. */
export function diagnose(board: Board, origin: Origin, onTransfer: (transfer: Transfer) => void): Diagnosis {
  const { chip, description } = board;
  const part = partNamed(description.part);
  const advise = adviserFor(chip);
  const conclusions: (() => void)[] = [];

  if (isI2c(board) && part.bus === 'i2c') {
    const scope = chip.scope.parent!.child(`${description.name}_monitor`);
    const monitor = i2cMonitor(scope, board.chip, board.pins, advise, onTransfer);
    conclusions.push(monitor.conclude, i2cAdvice(board.chip, part.variant, monitor, advise));
    if (origin.kind === 'capture') mismatchAdvice(board.chip, board.lines.sda!.source, advise);
  } else {
    const monitor = spiMonitor(chip.scope, board.pins as SpiPins, advise, onTransfer);
    conclusions.push(monitor.conclude, spiAdvice(chip, part.wiring.length, monitor, advise));
  }
  return { see: flickerAdvice(board, advise), conclude: () => conclusions.forEach((conclude) => conclude()) };
}
