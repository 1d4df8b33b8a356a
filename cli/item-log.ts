import { Spool } from '../sim/trace/spool.js';

export type Pieces = Iterable<string | Uint8Array>;

/** Takes any number of transfers or pictures in flat memory, and gives them back as text for the report. */
export interface ItemLog<Item> {
  readonly count: number;
  add(item: Item): void;
  text(): Pieces;
}

/** Keeps the text of every item. */
export function fullLog<Item>(format: (item: Item, index: number) => string): ItemLog<Item> {
  const spool = new Spool();
  // The spool takes one byte for each character.
  const asBytes = (text: string): string =>
    /[^\n -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;
  const log = {
    count: 0,
    add: (item: Item): void => spool.write(asBytes(format(item, log.count++))),
    text: () => spool.drain(),
  };
  return log;
}

/** Keeps only the first and the last few. */
export function shortLog<Item>(
  format: (item: Item) => string,
  { first, last }: { first: number; last: number },
  hint: string,
): Omit<ItemLog<Item>, 'text'> & { text(): string[] } {
  const kept: Item[] = [];
  const log = {
    count: 0,
    add(item: Item): void {
      kept[log.count < first ? log.count : first + ((log.count - first) % last)] = item;
      log.count++;
    },
    text(): string[] {
      const lines = kept.map((item) => format(item));
      const hidden = log.count - kept.length;
      if (hidden === 0) return lines;
      const oldest = first + (hidden % last);
      const gap = `${'…'.padStart(15)}  ${hidden} more; ${hint}\n`;
      return [...lines.slice(0, first), gap, ...lines.slice(oldest), ...lines.slice(first, oldest)];
    },
  };
  return log;
}
