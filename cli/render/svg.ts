import { PS_PER_SECOND } from '../../sim/kernel/time.js';
import { SIGNATURE } from '../../sim/trace/output-file.js';
import type { Reading } from '../../lab/board/display-reading.js';
import { isLit } from '../../lab/board/glyphs.js';
import { hasDiscreteLeds } from '../../lab/board/led-wiring.js';
import type { DisplayReport, Report } from '../../lab/run/report.js';
import { partNamed } from '../../lab/board/parts.js';
import { describeLight } from './report.js';
import { xmlText } from './xml.js';

const PITCH = 78;
const MARGIN = 28;
const HEIGHT = { digits: 112, discretes: 46, caption: 38 };
const NARROWEST = 5 * PITCH + 2 * MARGIN;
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

/** The displays of a run, one under the other, as their pins lit them. */
export function displaySvg(title: string, reports: readonly Report[]): string {
  const width = Math.max(
    NARROWEST,
    ...reports.map(({ display }) => display.segments.length * PITCH + 2 * MARGIN),
  );
  let top = MARGIN;
  const panels = reports.map((report) => {
    const { lines, height } = panel(report);
    const group = [`<g transform="translate(${MARGIN} ${top})">`, ...lines, '</g>'];
    top += height;
    return group;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}" role="img">`,
    `<!-- ${SIGNATURE} -->`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${width}" height="${top}" rx="12" fill="${COLOURS.panel}"/>`,
    ...panels.flat(),
    '</svg>',
    '',
  ].join('\n');
}

function panel({ chip, display }: Report): { lines: string[]; height: number } {
  const withDiscretes = hasDiscreteLeds(partNamed(chip).wiring);
  const digits = display.segments.flatMap((_, digit) => [
    `<g transform="translate(${digit * PITCH + 12} 0) skewX(-6)">`,
    ...Object.entries(SHAPES)
      .filter(([name]) => name !== 'dp' || !withDiscretes)
      .flatMap(([name, shape]) => led(shape, display, ({ segments }) => isLit(segments[digit]!, name))),
    '</g>',
  ]);
  const discretes = Array.from({ length: withDiscretes ? 8 : 0 }, (_, index) => {
    const x = 18 + index * 38;
    const lamp = led(
      `<circle cx="${x}" cy="${HEIGHT.digits + 12}" r="8"`,
      display,
      ({ discrete }) => ((discrete >> index) & 1) === 1,
    );
    return [...lamp, text(x - 12, HEIGHT.digits + 34, 9, `SEG${index}`)];
  });
  const bottom = HEIGHT.digits + (withDiscretes ? HEIGHT.discretes : 0);
  const caption = text(0, bottom + 14, 11, `${chip.toUpperCase()}: ${describeLight(display)}`);
  return { lines: [...digits, ...discretes.flat(), caption], height: bottom + HEIGHT.caption };
}

function text(x: number, y: number, size: number, content: string): string {
  return `<text x="${x}" y="${y}" font-family="sans-serif" font-size="${size}" fill="${COLOURS.caption}">${xmlText(content)}</text>`;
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
