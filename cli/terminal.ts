import { once } from 'node:events';
import picocolors from 'picocolors';

export const EXIT = { ok: 0, failed: 1, badInput: 2 } as const;

const WIDEST = 110;

export const colour = picocolors.createColors(
  process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
);

export function terminalWidth(): number {
  return Math.max(40, Math.min(WIDEST, process.stdout.columns || WIDEST));
}

export const linesText = (lines: readonly string[]): string =>
  lines.map((line) => `${line.trimEnd()}\n`).join('');

export function printLines(lines: readonly string[]): void {
  process.stdout.write(linesText(lines));
}

/** Prints output of any length, without running ahead of a slow reader. */
export async function printStream(pieces: Iterable<string | Uint8Array>): Promise<void> {
  for (const piece of pieces) {
    // A copy, because the producer reuses its buffer while the write may still be pending.
    if (!process.stdout.write(Buffer.from(piece))) await once(process.stdout, 'drain');
  }
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON in which no character can steer a terminal. */
export function jsonLine(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\u007f-\u009f\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    escaped,
  );
}

export const toJson = (value: unknown): string => jsonLine(value, 2);
