/** Where an instruction leads and how long it takes, packed into one number by `outcome`. */
export type Outcome = number;

export const CYCLE_BITS = 3;

export const outcome = (words: number, cycles: number): Outcome => (words << CYCLE_BITS) | cycles;

/** An instruction at its place in flash, ready to run. Returning nothing means one word and one cycle. */
export type Instruction = () => Outcome | void;

/** The letters of an opcode, as the instruction set manual has them. */
export interface Operands extends Record<'d' | 'r' | 'k' | 'K' | 'A' | 'b' | 'q' | 's', number> {
  readonly pc: number;
  /** The word after the opcode. */
  readonly next: number;
  /** The same instruction, left to avr8js. */
  readonly byLibrary: () => Outcome;
}

/** Instructions by name and opcode, as in "MOV 0010 11rd dddd rrrr". The first that matches counts. */
export type Definitions = Record<string, (operands: Operands) => Instruction>;

/** Turns definitions into a function from an opcode to its instruction, if they have it. */
export function decoderFor(
  definitions: Definitions,
): (opcode: number, place: Pick<Operands, 'pc' | 'next' | 'byLibrary'>) => Instruction | undefined {
  const rows = Object.entries(definitions).map(([key, make]) => {
    const letters = key.split(' ').slice(1).join('');
    const mask = parseInt(letters.replace(/[01]/g, '1').replace(/[^1]/g, '0'), 2);
    return { letters, mask, bits: parseInt(letters.replace(/[^1]/g, '0'), 2), make };
  });
  return (opcode, place) => {
    const row = rows.find(({ mask, bits }) => (opcode & mask) === bits);
    if (row === undefined) return undefined;
    const fields: Record<string, number> = {};
    for (const [index, letter] of [...row.letters].entries())
      fields[letter] = ((fields[letter] ?? 0) << 1) | ((opcode >> (15 - index)) & 1);
    return row.make({ ...fields, ...place } as Operands);
  };
}

/** The value of a two's complement field. */
export const signed = (field: number, bits: number): number => (field << (32 - bits)) >> (32 - bits);
