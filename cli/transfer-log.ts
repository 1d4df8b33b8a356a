import { formatTime } from '../sim/kernel/time.js';
import { Spool } from '../sim/trace/spool.js';
import { describeTransfer, type Transfer } from '../lab/diagnosis/transfer.js';

const SHOWN = { first: 9, last: 3, bytes: 16 };

/** Takes any number of transfers in flat memory, and gives them back as text for the report. */
export interface TransferLog {
  readonly count: number;
  add(transfer: Transfer): void;
  text(): Iterable<string | Uint8Array>;
}

function lineOf(transfer: Transfer, mostBytes: number): string {
  return `${formatTime(transfer.timePs).padStart(15)}  ${describeTransfer(transfer, mostBytes)}\n`;
}

function spooled(format: (transfer: Transfer, index: number) => string): TransferLog {
  const spool = new Spool();
  const log = {
    count: 0,
    add: (transfer: Transfer): void => spool.write(format(transfer, log.count++)),
    text: () => spool.drain(),
  };
  return log;
}

/** The items of a JSON array. */
export function jsonLog(): TransferLog {
  return spooled((transfer, index) => `${index === 0 ? '' : ','}\n    ${JSON.stringify(transfer)}`);
}

export function fullLog(): TransferLog {
  // The spool takes one byte for each character.
  return spooled((transfer) => Buffer.from(lineOf(transfer, Infinity)).toString('latin1'));
}

/** Keeps only the first and the last few. */
export function shortLog(): TransferLog {
  const kept: Transfer[] = [];
  const log = {
    count: 0,
    add(transfer: Transfer): void {
      log.count++;
      if (kept.push(transfer) > SHOWN.first + SHOWN.last) kept.splice(SHOWN.first, 1);
    },
    text(): string[] {
      const lines = kept.map((transfer) => lineOf(transfer, SHOWN.bytes));
      const hidden = log.count - kept.length;
      return hidden === 0
        ? lines
        : lines.toSpliced(SHOWN.first, 0, `${'…'.padStart(15)}  ${hidden} more; --all lists them\n`);
    },
  };
  return log;
}
