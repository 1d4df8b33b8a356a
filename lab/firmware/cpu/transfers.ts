import { I_FLAG, SPL, SREG, type Core } from './core.js';
import { outcome, type Definitions, type Instruction, type Operands } from './definition.js';

const [X, Y, Z] = [26, 28, 30];
const TWO_CYCLES = outcome(1, 2);

/** Loads and stores. Those that reach a peripheral are left to avr8js. `s` is 1 in a store. */
export function transfers(core: Core): Definitions {
  const { cpu, data } = core;
  const { readHooks, writeHooks, progBytes } = cpu;
  const { start: ramStart, end: ramEnd } = core.setting.mcu.ram;
  const wordAt = (low: number): number => data[low]! | (data[low + 1]! << 8);
  const setWord = (low: number, value: number): void => {
    data[low] = value;
    data[low + 1] = value >> 8;
  };

  /** Through a pointer, at an offset from it. The pointer then moves by `step`. */
  const indirect = (
    { d, s, byLibrary }: Operands,
    pointer: number,
    offset: number,
    step: number,
  ): Instruction => {
    // The manual leaves the result open if the pointer is its own operand.
    if (step !== 0 && d >> 1 === pointer >> 1) return byLibrary;
    return () => {
      const base = wordAt(pointer);
      const address = base + offset;
      if (address < ramStart || address > ramEnd) return byLibrary();
      if (step !== 0) setWord(pointer, base + step);
      if (s) data[address] = data[d]!;
      else data[d] = data[address]!;
      return TWO_CYCLES;
    };
  };

  const direct = ({ d, s, next: address, byLibrary }: Operands): Instruction => {
    const [to, from] = s ? [address, d] : [d, address];
    const done = outcome(2, 2);
    if ((s ? writeHooks : readHooks)[address] || address > ramEnd) return byLibrary;
    return () => ((data[to] = data[from]!), done);
  };

  // prettier-ignore
  return {
    'LDS/STS 1001 00sd dddd 0000': direct,
    'X 1001 00sd dddd 1100': (op) => indirect(op, X, 0, 0),
    'X+ 1001 00sd dddd 1101': (op) => indirect(op, X, 0, 1),
    '-X 1001 00sd dddd 1110': (op) => indirect(op, X, -1, -1),
    'Y+q 10q0 qqsd dddd 1qqq': (op) => indirect(op, Y, op.q, 0),
    'Y+ 1001 00sd dddd 1001': (op) => indirect(op, Y, 0, 1),
    '-Y 1001 00sd dddd 1010': (op) => indirect(op, Y, -1, -1),
    'Z+q 10q0 qqsd dddd 0qqq': (op) => indirect(op, Z, op.q, 0),
    'Z+ 1001 00sd dddd 0001': (op) => indirect(op, Z, 0, 1),
    '-Z 1001 00sd dddd 0010': (op) => indirect(op, Z, -1, -1),
    'PUSH 1001 001d dddd 1111': (op) => indirect({ ...op, s: 1 }, SPL, 0, -1),
    'POP 1001 000d dddd 1111': (op) => indirect({ ...op, s: 0 }, SPL, 1, 1),
    'LPM 1001 000d dddd 0100': ({ d }) => () => ((data[d] = progBytes[wordAt(Z)]!), outcome(1, 3)),
    'IN 1011 0AAd dddd AAAA': ({ d, A }) => {
      const [address, read] = [0x20 + A, readHooks[0x20 + A]];
      return read ? () => void (data[d] = read(address)) : () => void (data[d] = data[address]!);
    },
    'OUT-SREG 1011 111r rrrr 1111': ({ r }) => () => core.setStatus(data[r]!, cpu.cycles + 1),
    'CLI 1001 0100 1111 1000': () => () => void (data[SREG]! &= ~I_FLAG),
  };
}
