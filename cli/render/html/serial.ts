import type { SerialLine } from '../../../lab/firmware/serial-log.js';
import type { CaptureReport } from '../../../lab/run/check-capture.js';
import { abridged } from '../../../lab/run/excerpts/ends.js';
import { formatTime } from '../../../sim/kernel/time.js';
import { markup, type Content, type Markup } from './markup.js';
import { extentOf, grouped, listing, section } from './parts.js';

const MOST_LINES = 200;

/** What the firmware printed. */
export function serialSection({ serial, serialOmitted = 0 }: CaptureReport): Content {
  if (serial === undefined) return false;
  if (serial.length === 0) return section('Serial', 'The firmware printed nothing', false);
  const lines = abridged({ first: serial, omitted: serialOmitted, last: [] }, MOST_LINES);
  return section(
    'Serial',
    extentOf(lines, 'line'),
    listing('Serial output', ['No.', 'Time', 'Text'], lines, row),
  );
}

const row = ({ timePs, text, port }: SerialLine, index: number): Markup =>
  markup`<tr><td>${grouped(index + 1)}</td><td>${formatTime(timePs, 7)}</td><td>${port !== undefined && markup`<small>Serial${port}: </small>`}${text}</td></tr>`;
