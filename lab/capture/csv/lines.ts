import { InputError } from '../../../sim/input-error.js';
import { decodeText, type ByteStream } from '../byte-stream.js';
import { LIMITS } from '../capture.js';

const LF = 0x0a;
const CR = 0x0d;

export const LINE_BREAK = /\r{0,2}\n|\r/;

/** Calls `visit` with each line, its number, and whether a line break ends it. */
export async function eachLine(
  bytes: ByteStream,
  name: string,
  visit: (line: string, number: number, terminated: boolean) => void,
): Promise<void> {
  let number = 0;
  let rest: Buffer = Buffer.alloc(0);
  const visitAll = (block: Buffer): void => {
    const lines = decodeText(block).split(LINE_BREAK);
    const last = lines.pop()!;
    for (const line of lines) visit(line, ++number, true);
    if (last !== '') visit(last, ++number, false);
  };

  for await (const chunk of bytes) {
    rest = Buffer.concat([rest, chunk]);
    // Carriage returns at the very end wait, because a line feed may follow them.
    let end = rest.length;
    while (rest[end - 1] === CR) end--;
    while (end > 0 && rest[end - 1] !== LF && rest[end - 1] !== CR) end--;
    visitAll(rest.subarray(0, end));
    rest = rest.subarray(end);
    if (rest.length > LIMITS.tokenBytes) {
      throw new InputError(
        `${name}:${number + 1}: a line is longer than ${LIMITS.tokenBytes} bytes; is this a CSV?`,
      );
    }
  }
  visitAll(rest);
}
