import { isJump } from '../image/built-for.js';
import { ERASED } from '../image/image.js';
import { I_FLAG, SPH, SPL, SREG, type Core } from './core.js';
import {
  outcome,
  signed,
  type Definitions,
  type Instruction,
  type Operands,
  type Outcome,
} from './definition.js';

const [Z_POINTER, EIND] = [30, 0x5c];
/** From a vector without a handler, avr-libc is at its jump to address 0 within this many cycles. */
const BAD_INTERRUPT_CYCLES = 3;

/**
 * Jumps, calls and returns, which must stay inside the image and the RAM, and the instructions whose effect on
 * interrupts, sleep or time avr8js lacks.
 */
export function control(core: Core): Definitions {
  const { cpu, data, entered } = core;
  const { flash, mcu } = core.setting;
  const { start: ramStart, end: ramEnd } = mcu.ram;
  const addressBytes = cpu.pc22Bits ? 3 : 2;
  const wordAt = (address: number): number => data[address]! | (data[address + 1]! << 8);
  const relative = (pc: number, k: number): number => (pc + 1 + signed(k, 12)) & (flash.length - 1);
  const extended = (): number => (data[EIND]! << 16) | wordAt(Z_POINTER);

  const jump = (from: number, to: number, cycles: number): Outcome => {
    if ((flash[to] ?? ERASED) === ERASED) core.crash({ kind: 'left-image', from, to });
    else if (to === 0 && isJump(flash[0]!)) restart(from);
    return outcome(to - from, cycles);
  };
  const restart = (from: number): void => {
    const isUnhandled = cpu.cycles - entered.cycle <= BAD_INTERRUPT_CYCLES;
    core.report(
      isUnhandled ? { kind: 'unhandled-interrupt', vector: entered.vector } : { kind: 'jump-to-start', from },
    );
  };
  /** Returns whether the stack is still inside the RAM. */
  const moveStack = (at: number, stack: number): boolean => {
    data[SPL] = stack;
    data[SPH] = stack >> 8;
    if (stack >= ramStart - 1 && stack <= ramEnd) return true;
    core.crash({ kind: 'left-ram', at, stack });
    return false;
  };
  const call = (from: number, words: number, to: number, cycles: number): Outcome => {
    const stack = wordAt(SPL);
    if (!moveStack(from, stack - addressBytes)) return 0;
    for (let byte = 0; byte < addressBytes; byte++) data[stack - byte] = (from + words) >> (8 * byte);
    return jump(from, to, cycles + addressBytes);
  };
  const back = (from: number): Outcome => {
    const stack = wordAt(SPL) + addressBytes;
    if (!moveStack(from, stack)) return 0;
    let to = 0;
    for (let byte = 0; byte < addressBytes; byte++) to |= data[stack - byte]! << (8 * byte);
    return jump(from, to, 2 + addressBytes);
  };

  // prettier-ignore
  return {
    'RJMP 1100 kkkk kkkk kkkk': ({ pc, k }) => () => jump(pc, relative(pc, k), 2),
    'JMP 1001 010k kkkk 110k': ({ pc, k, next }) => () => jump(pc, (k << 16) | next, 3),
    'IJMP 1001 0100 0000 1001': ({ pc }) => () => jump(pc, wordAt(Z_POINTER), 2),
    'EIJMP 1001 0100 0001 1001': ({ pc }) => () => jump(pc, extended(), 2),
    'RCALL 1101 kkkk kkkk kkkk': ({ pc, k }) => () => call(pc, 1, relative(pc, k), 1),
    'CALL 1001 010k kkkk 111k': ({ pc, k, next }) => () => call(pc, 2, (k << 16) | next, 2),
    'ICALL 1001 0101 0000 1001': ({ pc }) => () => call(pc, 1, wordAt(Z_POINTER), 1),
    'EICALL 1001 0101 0001 1001': ({ pc }) => () => call(pc, 1, extended(), 1),
    'RET 1001 0101 0000 1000': ({ pc }) => () => back(pc),
    'RETI 1001 0101 0001 1000': ({ pc }) => () => {
      core.setStatus(data[SREG]! | I_FLAG, cpu.cycles + 2 + addressBytes);
      return back(pc);
    },
    'SEI 1001 0100 0111 1000': () => () => core.setStatus(data[SREG]! | I_FLAG, cpu.cycles + 1),
    'SLEEP 1001 0101 1000 1000': () => () => core.onSleep(),
    'CBI 1001 1000 AAAA Abbb': ({ byLibrary }) => () => byLibrary() + outcome(0, 1),
  };
}

/** LDS, STS, JMP and CALL. */
const hasTwoWords = (opcode: number): boolean => (opcode & 0xfc0f) === 0x9000 || (opcode & 0xfe0c) === 0x940c;

/** Branches and skips. */
export function conditions({ cpu, data }: Core): Definitions {
  const ONWARD = outcome(1, 1);
  const skip = ({ next }: Operands): Outcome => (hasTwoWords(next) ? outcome(3, 3) : outcome(2, 2));
  const branch = ({ k }: Operands): Outcome => outcome(1 + signed(k, 7), 2);
  const onBit = (address: number, bit: number, ifSet: Outcome, ifClear: Outcome): Instruction => {
    if (cpu.readHooks[address]) return () => ((cpu.readData(address) >> bit) & 1 ? ifSet : ifClear);
    return () => ((data[address]! >> bit) & 1 ? ifSet : ifClear);
  };

  return {
    'BRBS 1111 00kk kkkk ksss': (op) => onBit(SREG, op.s, branch(op), ONWARD),
    'BRBC 1111 01kk kkkk ksss': (op) => onBit(SREG, op.s, ONWARD, branch(op)),
    'SBRS 1111 111r rrrr 0bbb': (op) => onBit(op.r, op.b, skip(op), ONWARD),
    'SBRC 1111 110r rrrr 0bbb': (op) => onBit(op.r, op.b, ONWARD, skip(op)),
    'SBIS 1001 1011 AAAA Abbb': (op) => onBit(0x20 + op.A, op.b, skip(op), ONWARD),
    'SBIC 1001 1001 AAAA Abbb': (op) => onBit(0x20 + op.A, op.b, ONWARD, skip(op)),
    'CPSE 0001 00rd dddd rrrr': (op) => {
      const [{ d, r }, skipped] = [op, skip(op)];
      return () => (data[d] === data[r] ? skipped : ONWARD);
    },
  };
}
