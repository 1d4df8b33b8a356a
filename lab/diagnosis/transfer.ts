import * as spiSheet from '../../rtl/max6950/datasheet.js';
import type { Time } from '../../sim/kernel/time.js';
import { bareHex, counted, hex } from '../../sim/text.js';

/** An SPI frame of one bit or more. */
export interface SpiTransfer {
  /** When CS rose. */
  timePs: Time;
  bits: number;
  /** The 16 bits latched: in a short frame, the upper ones are left from the frame before. */
  word: number;
  /** The bits of `word` that were X or Z, if any. */
  unknownBits?: number;
}

/** An I²C message, to any address. */
export interface I2cTransfer {
  /** When the START came. */
  timePs: Time;
  address: number;
  read: boolean;
  bytes: number[];
  /** Whether the address was acknowledged. */
  acknowledged: boolean;
  /** How many bytes came after the first million, which are all that `bytes` keeps. */
  moreBytes?: number;
}

/** What a monitor saw on the bus. */
export type Transfer = SpiTransfer | I2cTransfer;

/** One line for people. An I²C message shows `mostBytes` of its bytes. */
export function describeTransfer(transfer: Transfer, mostBytes: number): string {
  if ('word' in transfer) {
    const { word, bits, unknownBits } = transfer;
    const meaning = unknownBits
      ? 'holds X or Z'
      : `${spiSheet.registerName(word >> 8)} = ${hex(word & 0xff)}`;
    return `${bareHex(word, 4)}  ${meaning}${bits === spiSheet.WORD_BITS ? '' : `  (${counted(bits, 'bit')})`}`;
  }
  const { address, read, bytes, acknowledged, moreBytes = 0 } = transfer;
  const shown = bytes.slice(0, mostBytes).map((byte) => bareHex(byte));
  const hidden = bytes.length + moreBytes - shown.length;
  const words = [hex(address), read ? 'read ' : 'write', ...shown];
  return [...words, hidden > 0 ? `and ${hidden} more` : '', acknowledged ? '' : '(no ACK)']
    .filter(Boolean)
    .join(' ');
}
