// What each family's registers are, in the one form that the rules need.
import * as spi from '../../rtl/max6950/datasheet.js';
import * as i2c from '../../rtl/max6958/datasheet.js';
import { isI2c, type Board } from '../board/board.js';
import { partNamed } from '../board/parts.js';

/** Both families have these at the same addresses. */
export const {
  decodeMode: DECODE_MODE,
  scanLimit: SCAN_LIMIT,
  configuration: CONFIGURATION,
  displayTest: DISPLAY_TEST,
  p0: DIGIT_0,
} = spi.ADDRESS;
export const { S } = spi.CONFIG;

export const KEY_REGISTERS: readonly number[] = [i2c.ADDRESS.keyDebounced, i2c.ADDRESS.keyPressed];

/** Bits that are not stored, yet are right to write: T and R, and what a read-modify-write brings back. */
const ALSO_FINE: Record<'spi' | 'i2c', Record<number, number>> = {
  spi: { [CONFIGURATION]: spi.CONFIG.T | spi.CONFIG.R },
  i2c: { [CONFIGURATION]: i2c.CONFIG.R | i2c.CONFIG.D, [i2c.ADDRESS.gpio]: 0xff },
};

/** By address: the bits that are right to write, or undefined where the part stores nothing. */
export function writableBits({ description }: Board): (number | undefined)[] {
  const part = partNamed(description.part);
  const specs =
    part.bus === 'spi'
      ? [...spi.CONTROL_REGISTERS, ...spi.DIGIT_REGISTERS]
      : [...part.variant.controls, ...i2c.DIGIT_REGISTERS];
  const writable = new Array<number | undefined>(256).fill(undefined);
  for (const { address, alias = address, mask } of specs)
    writable[address] = writable[alias] = mask | (ALSO_FINE[part.bus][address] ?? 0);
  return writable;
}

export const registerNameOn = (board: Board, address: number): string =>
  (isI2c(board) ? i2c : spi).registerName(address);

/** The slots of the scan whose LEDs a register holds; undefined for a control register. */
export function slotsWrittenBy(board: Board, address: number): number[] | undefined {
  if (address < DIGIT_0) return undefined;
  return isI2c(board) && address === i2c.ADDRESS.segments ? [0, 1, 2, 3] : [address % spi.MULTIPLEXING.slots];
}
