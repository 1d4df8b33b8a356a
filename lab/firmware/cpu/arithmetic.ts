import { SREG, type Core } from './core.js';
import { outcome, type Definitions } from './definition.js';

const [C, Z, N, V, S, H] = [1, 2, 4, 8, 16, 32];
/** Instructions with a constant work on the upper 16 registers. */
const UPPER = 16;
const TWO_CYCLES = outcome(1, 2);

/** Z, N, V and S, by a byte with the overflow bit above it. */
const SIGN_FLAGS = Uint8Array.from({ length: 512 }, (_, index) => {
  const [negative, overflow] = [(index >> 7) & 1, index >> 8];
  return (index & 0xff ? 0 : Z) | (negative * N) | (overflow * V) | ((negative ^ overflow) * S);
});

/** Sums and differences. avr8js takes their half carry from bit 0, and misses the overflow of NEG. */
export function sums({ data }: Core): Definitions {
  /** `keptZ` lacks Z where an earlier byte of the same number was not zero. */
  const flagged = (a: number, b: number, result: number, keptZ: number): number => {
    const carries = a ^ b ^ result;
    const signs = SIGN_FLAGS[(result & 0xff) | ((carries ^ (carries << 1)) & 0x100)]! & (keptZ | ~Z);
    data[SREG] = (data[SREG]! & 0xc0) | signs | ((carries << 1) & H) | ((carries >> 8) & C);
    return result;
  };
  const add = (a: number, b: number, carry: number): number => flagged(a, b, a + b + carry, Z);
  const subtract = (a: number, b: number): number => flagged(a, b, a - b, Z);
  const borrow = (a: number, b: number): number => flagged(a, b, a - b - (data[SREG]! & C), data[SREG]!);
  const addToWord = (low: number, amount: number): number => {
    const before = data[low]! | (data[low + 1]! << 8);
    const result = before + amount;
    const overflow = ((before ^ result) & (amount ^ result) & 0x8000) >> 7;
    const signs = SIGN_FLAGS[((result >> 8) & 0xff) | overflow]! & (result & 0xff ? ~Z : ~0);
    data[low] = result;
    data[low + 1] = result >> 8;
    data[SREG] = (data[SREG]! & 0xe0) | signs | ((result >> 16) & C);
    return TWO_CYCLES;
  };

  // prettier-ignore
  return {
    'ADD 0000 11rd dddd rrrr': ({ d, r }) => () => void (data[d] = add(data[d]!, data[r]!, 0)),
    'ADC 0001 11rd dddd rrrr': ({ d, r }) => () => void (data[d] = add(data[d]!, data[r]!, data[SREG]! & C)),
    'SUB 0001 10rd dddd rrrr': ({ d, r }) => () => void (data[d] = subtract(data[d]!, data[r]!)),
    'SBC 0000 10rd dddd rrrr': ({ d, r }) => () => void (data[d] = borrow(data[d]!, data[r]!)),
    'SUBI 0101 KKKK dddd KKKK': ({ d, K }) => () => void (data[UPPER + d] = subtract(data[UPPER + d]!, K)),
    'SBCI 0100 KKKK dddd KKKK': ({ d, K }) => () => void (data[UPPER + d] = borrow(data[UPPER + d]!, K)),
    'NEG 1001 010d dddd 0001': ({ d }) => () => void (data[d] = subtract(0, data[d]!)),
    'CP 0001 01rd dddd rrrr': ({ d, r }) => () => void subtract(data[d]!, data[r]!),
    'CPC 0000 01rd dddd rrrr': ({ d, r }) => () => void borrow(data[d]!, data[r]!),
    'CPI 0011 KKKK dddd KKKK': ({ d, K }) => () => void subtract(data[UPPER + d]!, K),
    'ADIW 1001 0110 KKdd KKKK': ({ d, K }) => () => addToWord(24 + 2 * d, K),
    'SBIW 1001 0111 KKdd KKKK': ({ d, K }) => () => addToWord(24 + 2 * d, -K),
  };
}

/** The other frequent instructions that work on registers alone. */
export function logic({ data }: Core): Definitions {
  const store = (d: number, result: number, overflow = false): void => {
    data[d] = result;
    data[SREG] = (data[SREG]! & ~(Z | N | V | S)) | SIGN_FLAGS[(result & 0xff) | (overflow ? 0x100 : 0)]!;
  };
  const shiftRight = (d: number, topBit: number): void => {
    const carry = data[d]! & C;
    store(d, (topBit << 7) | (data[d]! >> 1), topBit !== carry);
    data[SREG] = (data[SREG]! & ~C) | carry;
  };
  const multiply = (a: number, b: number): number => {
    const product = a * b;
    data[0] = product;
    data[1] = product >> 8;
    data[SREG] = (data[SREG]! & ~(Z | C)) | (product === 0 ? Z : product >> 15);
    return TWO_CYCLES;
  };

  // prettier-ignore
  return {
    'NOP 0000 0000 0000 0000': () => () => {},
    'LDI 1110 KKKK dddd KKKK': ({ d, K }) => () => void (data[UPPER + d] = K),
    'MOV 0010 11rd dddd rrrr': ({ d, r }) => () => void (data[d] = data[r]!),
    'MOVW 0000 0001 dddd rrrr': ({ d, r }) => () => {
      data[2 * d] = data[2 * r]!;
      data[2 * d + 1] = data[2 * r + 1]!;
    },
    'AND 0010 00rd dddd rrrr': ({ d, r }) => () => store(d, data[d]! & data[r]!),
    'OR 0010 10rd dddd rrrr': ({ d, r }) => () => store(d, data[d]! | data[r]!),
    'EOR 0010 01rd dddd rrrr': ({ d, r }) => () => store(d, data[d]! ^ data[r]!),
    'ANDI 0111 KKKK dddd KKKK': ({ d, K }) => () => store(UPPER + d, data[UPPER + d]! & K),
    'ORI 0110 KKKK dddd KKKK': ({ d, K }) => () => store(UPPER + d, data[UPPER + d]! | K),
    'COM 1001 010d dddd 0000': ({ d }) => () => {
      store(d, ~data[d]!);
      data[SREG]! |= C;
    },
    'INC 1001 010d dddd 0011': ({ d }) => () => store(d, data[d]! + 1, data[d] === 0x7f),
    'DEC 1001 010d dddd 1010': ({ d }) => () => store(d, data[d]! - 1, data[d] === 0x80),
    'LSR 1001 010d dddd 0110': ({ d }) => () => shiftRight(d, 0),
    'ASR 1001 010d dddd 0101': ({ d }) => () => shiftRight(d, data[d]! >> 7),
    'ROR 1001 010d dddd 0111': ({ d }) => () => shiftRight(d, data[SREG]! & C),
    'MUL 1001 11rd dddd rrrr': ({ d, r }) => () => multiply(data[d]!, data[r]!),
  };
}
