import { stripVTControlCharacters } from 'node:util';
import { colour, terminalWidth } from '../terminal.js';

export const widthOf = (cell: string): number => stripVTControlCharacters(cell).length;

/** Aligned columns under a dim heading. `toRight` lists the columns of numbers. */
export function table(
  heading: readonly string[],
  rows: readonly (readonly string[])[],
  toRight: readonly number[] = [],
): string[] {
  const widths = heading.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), title.length),
  );
  const lineOf = (row: readonly string[]): string => {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat(widths[column]! - widthOf(cell));
      return toRight.includes(column) ? padding + cell : cell + padding;
    });
    return `  ${cells.join('  ')}`.trimEnd();
  };
  return [colour.dim(lineOf(heading)), ...rows.map(lineOf)];
}

/** A paragraph folded to the terminal's width. */
export function folded(text: string, indent: number): string[] {
  const room = terminalWidth() - indent;
  // A flag stays on one line with its value, to be copied.
  const lines =
    text
      .replace(/(--[a-z-]+) (?=\S*[\d=])/g, '$1\0')
      .match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => ' '.repeat(indent) + line.replaceAll('\0', ' '));
}
