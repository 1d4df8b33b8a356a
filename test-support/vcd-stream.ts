import { createRequire } from 'node:module';
import { vi } from 'vitest';

const require = createRequire(import.meta.url);

/** The WebAssembly build of vcd-stream clamps times here. */
export const CLAMP = 2 ** 32 - 1;

/** Reads a VCD with vcd-stream, a parser that is not ours. Returns each variable's changes by its path. */
export async function readBack(text) {
  const parser = await require('vcd-stream/lib/web-vcd-parser.js')(await require('vcd-stream/out/vcd.js')());
  const byCode = new Map();
  parser.change.any((code, time, command, value, mask) => {
    if (!byCode.has(code)) byCode.set(code, []);
    byCode.get(code).push({ time: Number(time), value: value ?? '01xXzZ'[command - 14], mask });
  });

  // It tells of a parse error only through console.log.
  const logged = vi.spyOn(console, 'log').mockImplementation(() => {});
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += 16384) parser.write(bytes.subarray(at, at + 16384));
  const errors = logged.mock.calls.flat();
  logged.mockRestore();
  if (errors.length > 0) throw new Error(`vcd-stream: ${errors.join(' ')}`);

  const variables = new Map();
  const visit = (node, prefix) => {
    if (node.kind === 'var') variables.set(prefix + node.name, byCode.get(node.link) ?? []);
    else node.body.forEach((child) => visit(child, `${prefix}${node.name}.`));
  };
  parser.info.wires.body.forEach((scope) => visit(scope, ''));
  return { variables, changeCount: [...byCode.values()].reduce((sum, changes) => sum + changes.length, 0) };
}

export const asAscii = ({ value }) => Buffer.from(value.toString(16), 'hex').toString().trimEnd();
