import type { Reading } from '../../lab/board/display-reading.js';
import { isLit } from '../../lab/board/glyphs.js';
import { colour } from '../terminal.js';

/** Each cell of a digit: the segment that lights it, and its stroke. */
const CELLS = [
  ['', 'a_', '', ''],
  ['f|', 'g_', 'b|', ''],
  ['e|', 'd_', 'c|', 'dp.'],
];

/** The digits drawn in three lines of text. */
export function digitLines({ segments }: Reading): string[] {
  const draw = (digit: number, cell: string): string =>
    cell && isLit(digit, cell.slice(0, -1)) ? cell.at(-1)! : ' ';
  return CELLS.map((row) => {
    const strokes = segments.map((digit) => row.map((cell) => draw(digit, cell)).join(''));
    return `  ${colour.bold(colour.red(strokes.join('').trimEnd()))}`;
  });
}

export function discreteLine({ discrete }: Reading): string {
  const leds = Array.from({ length: 8 }, (_, led) =>
    (discrete >> led) & 1 ? colour.red('●') : colour.dim('○'),
  );
  return `  ${leds.join(' ')}  ${colour.dim('SEG0 to SEG7')}`;
}
