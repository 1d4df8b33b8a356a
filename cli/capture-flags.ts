import { parseQuantity } from '../sim/quantity.js';
import { positive, valueFlag } from './options.js';

/** In picoseconds, of which femtoseconds make a fraction. */
function parseTimescale(text: string): number {
  const femtoseconds = /^(\d+) ?fs$/i.exec(text)?.[1] ?? Math.round(positive(text, 's') * 1e15);
  return Number(femtoseconds) / 1000;
}

/** How a capture's file is read, for `check` and `signals`. */
export const CAPTURE_FLAGS = {
  'sample-rate': valueFlag(
    'sample-rate',
    "The analyser's rate or the debug core's clock, if the file does not state it",
    (text) => positive(text, 'Hz'),
  ),
  timescale: valueFlag('timescale', "A VCD's unit of time, such as 1ns, in place of its own", parseTimescale),
  threshold: valueFlag('threshold', 'For a capture in volts: where low turns into high', (text) =>
    parseQuantity(text, 'V'),
  ),
} as const;
