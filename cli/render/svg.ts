import { PS_PER_SECOND } from '../../sim/kernel/time.js';
import { printable } from '../../sim/text.js';
import { SIGNATURE } from '../../sim/trace/output-file.js';
import type { Reading } from '../../lab/board/display-reading.js';
import { isLit } from '../../lab/board/glyphs.js';
import { discretesOf, isDigitRow, lampsOf } from '../../lab/board/led-wiring.js';
import type { DisplayReport, Report } from '../../lab/run/report.js';
import { describeLight, wiringIn } from './display.js';
import { chipLabel } from './heading.js';
import { xmlText } from './xml.js';

const PITCH = 78;
const MARGIN = 28;
const HEIGHT = { digits: 112, lamps: 46, caption: 38 };
/** Wide enough for a caption. */
const NARROWEST = 5 * PITCH;
/** Of a lamp's name. */
const LETTER_WIDTH = 5.5;
const COLOURS = { panel: '#120d0d', unlit: '#261a1a', lit: '#ff3b24', caption: '#9a8f8f' };
/** The brightness that is drawn fully lit: that of four digits at the highest intensity. */
const FULL_BRIGHTNESS = 0.25;

const across = (y: number): string => `<path d="M7 ${y}l5-5h26l5 5-5 5h-26z"`;
const down = (x: number, y: number): string => `<path d="M${x} ${y + 2}l5 5v30l-5 5-5-5v-30z"`;

/** Each segment's element, left open for its attributes. */
const SHAPES = {
  a: across(5),
  b: down(45, 5),
  c: down(45, 49),
  d: across(93),
  e: down(5, 49),
  f: down(5, 5),
  g: across(49),
  dp: '<circle cx="61" cy="93" r="5"',
};

interface Panel {
  lines: string[];
  width: number;
  height: number;
}

/** The displays of a run, side by side, as their pins lit them. */
export function displaySvg(title: string, reports: readonly Report[]): string {
  const panels = reports.map((report, index) => panel(report, chipLabel(reports, index)));
  const height = MARGIN + Math.max(0, ...panels.map((one) => one.height));
  let width = MARGIN;
  const groups = panels.flatMap((one) => {
    const group = [`<g transform="translate(${width} ${MARGIN})">`, ...one.lines, '</g>'];
    width += one.width + MARGIN;
    return group;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<!-- ${SIGNATURE} -->`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${width}" height="${height}" rx="12" fill="${COLOURS.panel}"/>`,
    ...groups,
    '</svg>',
    '',
  ].join('\n');
}

function panel(report: Report, label: string): Panel {
  const { display } = report;
  const wiring = wiringIn(report);
  const rows = wiring.filter(isDigitRow);
  const width = Math.max(NARROWEST, rows.length * PITCH);
  const lines = rows.flatMap((row, digit) => [
    `<g transform="translate(${digit * PITCH + 12} 0) skewX(-6)">`,
    ...Object.entries(SHAPES)
      .filter(([name]) => row.includes(name))
      .flatMap(([name, shape]) => led(shape, display, ({ segments }) => isLit(segments[digit]!, name))),
    '</g>',
  ]);

  const lamps = [
    ...discretesOf(wiring).map(
      (bit) => [`SEG${bit}`, ({ discrete }: Reading) => ((discrete >> bit) & 1) === 1] as const,
    ),
    ...lampsOf(wiring).map((name) => [name, ({ lamps = [] }: Reading) => lamps.includes(name)] as const),
  ];
  let [left, top] = [0, rows.length > 0 ? HEIGHT.digits : 0];
  for (const [name, shines] of lamps) {
    const room = Math.ceil(Math.max(38, printable(name).length * LETTER_WIDTH + 12));
    if (left + room > width) [left, top] = [0, top + HEIGHT.lamps];
    const x = left + room / 2;
    lines.push(
      ...led(`<circle cx="${x}" cy="${top + 12}" r="8"`, display, shines),
      text(x, top + 34, 9, name, 'middle'),
    );
    left += room;
  }
  const bottom = top + (lamps.length > 0 ? HEIGHT.lamps : 0);
  lines.push(text(0, bottom + 14, 11, `${label}: ${describeLight(display)}`));
  return { lines, width, height: bottom + HEIGHT.caption };
}

function text(x: number, y: number, size: number, content: string, anchor = 'start'): string {
  return `<text x="${x}" y="${y}" font-family="sans-serif" font-size="${size}" text-anchor="${anchor}" fill="${COLOURS.caption}">${xmlText(content)}</text>`;
}

/** An unlit LED, and over it the light that it gives, steady or blinking. */
function led(shape: string, display: DisplayReport, shines: (picture: Reading) => boolean): string[] {
  // The eye takes brightness by about its cube root.
  const opacity = Math.cbrt(Math.min(1, display.brightness / FULL_BRIGHTNESS)).toFixed(2);
  const [first, second = first] = (display.blink?.pictures ?? [display]).map((picture) =>
    shines(picture) ? opacity : '0',
  );
  const unlit = `${shape} fill="${COLOURS.unlit}"/>`;
  const light = `${shape} fill="${COLOURS.lit}" opacity="${first}"`;
  if (first === second) return first === '0' ? [unlit] : [unlit, `${light}/>`];
  const duration = (display.blink!.periodPs / PS_PER_SECOND).toPrecision(3);
  const animation = `<animate attributeName="opacity" values="${first};${second}" calcMode="discrete" dur="${Number(duration)}s" repeatCount="indefinite"/>`;
  return [unlit, `${light}>${animation}</${/\w+/.exec(shape)![0]}>`];
}
