import * as spi from '../../rtl/max6950/datasheet.js';
import * as i2c from '../../rtl/max6958/datasheet.js';
import { isI2c, type Board } from '../board/board.js';

export const registerNameOn = (board: Board, address: number): string =>
  (isI2c(board) ? i2c : spi).registerName(address);

/** The slots of the scan whose LEDs a register holds; undefined for a control register. */
export function slotsWrittenBy(board: Board, address: number): number[] | undefined {
  if (address < spi.ADDRESS.p0) return undefined;
  return isI2c(board) && address === i2c.ADDRESS.segments ? [0, 1, 2, 3] : [address % spi.MULTIPLEXING.slots];
}
