import { ERASED } from '../image/image.js';
import { avr8js } from '../libraries.js';
import { logic, sums } from './arithmetic.js';
import type { Core } from './core.js';
import { CYCLE_BITS, decoderFor, outcome, type Instruction, type Outcome } from './definition.js';
import { conditions, control } from './flow.js';
import { transfers } from './transfers.js';

const ONWARD = outcome(1, 1);
const CYCLE_MASK = (1 << CYCLE_BITS) - 1;

/**
 * Runs the flash. avr8js executes it, but for the instructions that need amending. Since avr8js decodes an
 * instruction anew each time, the frequent ones are decoded once and run here too, as a shortcut.
 */
export class Program {
  private readonly instructions: (Instruction | undefined)[];
  private readonly decoder: ReturnType<typeof decoderFor>;
  private readonly execute = avr8js().avrInstruction;

  constructor(private readonly core: Core) {
    const { flash, edgeByEdge } = core.setting;
    const frequent = edgeByEdge ? {} : { ...logic(core), ...conditions(core), ...transfers(core) };
    this.decoder = decoderFor({ ...sums(core), ...control(core), ...frequent });
    this.instructions = new Array<undefined>(flash.length);
  }

  /** Runs the instructions that begin before a cycle, or fewer if the core interjects. */
  run(limit: number): void {
    const { core, instructions } = this;
    const { cpu } = core;
    let { pc } = cpu;
    core.limit = limit;
    while (cpu.cycles < core.limit) {
      const result = (instructions[pc] ?? this.decode(pc))() ?? ONWARD;
      pc += result >> CYCLE_BITS;
      cpu.cycles += result & CYCLE_MASK;
    }
    cpu.pc = pc;
  }

  private decode(pc: number): Instruction {
    const { core, execute } = this;
    const { cpu } = core;
    const { flash } = core.setting;
    const opcode = flash[pc] ?? ERASED;
    if (opcode === ERASED) return () => core.crash({ kind: 'left-image', from: undefined, to: pc });
    const byLibrary = (): Outcome => {
      cpu.pc = pc;
      execute(cpu);
      return outcome(cpu.pc - pc, 0);
    };
    return (this.instructions[pc] =
      this.decoder(opcode, { pc, next: flash[pc + 1] ?? ERASED, byLibrary }) ?? byLibrary);
  }
}
