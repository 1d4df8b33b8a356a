import type { Finding, Severity } from '../../sim/checks/findings.js';
import type { TimingResult } from '../../sim/checks/parameter.js';
import { formatTime, PS_PER_SECOND, type Time } from '../../sim/kernel/time.js';
import { formatQuantity } from '../../sim/quantity.js';
import { counted, printable } from '../../sim/text.js';
import { hasDiscreteLeds } from '../../lab/board/led-wiring.js';
import type { CaptureReport } from '../../lab/run/check.js';
import type { DisplayReport, Report } from '../../lab/run/report.js';
import { partNamed } from '../../lab/board/parts.js';
import { colour } from '../terminal.js';
import { folded, table } from './layout.js';
import { digitLines, discreteLine } from './seven-segment.js';

const SEVERITY_COLOURS: Record<Severity, (text: string) => string> = {
  error: colour.red,
  warning: colour.yellow,
  note: colour.cyan,
};
const STATUS_COLOURS = {
  met: colour.green,
  violated: colour.red,
  unresolved: colour.yellow,
  unchecked: colour.dim,
};

export const verdictWord = (passed: boolean): string =>
  colour.bold(passed ? colour.green('PASS') : colour.red('FAIL'));

export function describeSampling(
  capture: Pick<CaptureReport, 'samplePeriodPs' | 'samplePeriodSource'>,
): string {
  if (capture.samplePeriodPs === 0) return 'exact times';
  const rate = formatQuantity(PS_PER_SECOND / capture.samplePeriodPs, 'Hz');
  return `sampled at ${rate}${capture.samplePeriodSource === 'inferred' ? ' (inferred)' : ''}`;
}

export function captureHeading(report: CaptureReport, name: string): string[] {
  const countOf = (wanted: Severity): number =>
    report.findings.filter(({ severity }) => severity === wanted).length;
  const unresolved = report.timing.filter(({ status }) => status === 'unresolved').length;
  const tally = [counted(countOf('error'), 'error'), counted(countOf('warning'), 'warning')];
  if (unresolved > 0) tally.push(`${counted(unresolved, 'timing parameter')} unresolved`);
  const isDoubtful = report.passed && countOf('warning') > 0;
  const verdict = isDoubtful ? colour.bold(colour.yellow('WARN')) : verdictWord(report.passed);
  const pins = Object.entries(report.pins).map(([pin, signal]) => `${pin}=${signal}`);
  return [
    `${verdict}  ${printable(name)} on a ${report.chip.toUpperCase()}: ${tally.join(', ')}`,
    colour.dim(`      ${printable(pins.join(', '))}; ${describeSampling(report)}`),
  ];
}

/** The findings, the display and the margin table, each after a blank line. */
export function reportLines({ chip, findings, display, timing, samplePeriodPs }: Report): string[] {
  const sections = [
    findings.flatMap(findingLines),
    displayLines(display, hasDiscreteLeds(partNamed(chip).wiring)),
    timingLines(timing, samplePeriodPs),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
}

export function findingLines(finding: Omit<Finding, 'timePs' | 'count'> & Partial<Finding>): string[] {
  const { severity, rule, timePs, count = 1, message } = finding;
  const when =
    timePs === undefined ? '' : `${count > 1 ? `  ${count} times, first` : ' '} at ${formatTime(timePs)}`;
  const heading = `${SEVERITY_COLOURS[severity](severity)} ${colour.bold(rule)}${colour.dim(when)}`;
  return [heading, ...folded(printable(message), 2)];
}

export function describeLight({ duty, scanHz, blink }: DisplayReport): string {
  if (scanHz === 0) return 'dark';
  const blinking = blink ? `, blinking every ${formatTime(blink.periodPs, 2)}` : '';
  return `${Number((duty * 100).toFixed(1))}% duty, scanned at ${formatQuantity(scanHz, 'Hz')}${blinking}`;
}

function displayLines(display: DisplayReport, withDiscretes: boolean): string[] {
  const heading = colour.bold('Display: ');
  if (display.scanHz === 0) return [heading + describeLight(display)];
  const digits = display.segments.some(Boolean) ? digitLines(display) : [];
  const text = digits.length > 0 ? `"${display.text.trimEnd()}"` : 'blank digits';
  return [
    `${heading}${text}, ${describeLight(display)}`,
    ...digits,
    ...(withDiscretes ? [discreteLine(display)] : []),
  ];
}

function timingLines(timing: readonly TimingResult[], samplePeriod: Time): string[] {
  if (timing.every(({ checked }) => checked === 0)) return [];
  const spell = (time: Time | null): string => (time === null ? '-' : formatTime(time, 7));
  const rows = timing.map((row) => [
    row.symbol,
    `${row.bound === 'max' ? '≤' : '≥'} ${spell(row.limitPs)}`,
    spell(row.worstPs),
    spell(row.marginPs),
    String(row.checked),
    STATUS_COLOURS[row.status](statusOf(row)),
  ]);
  return [
    colour.bold('Timing') +
      (samplePeriod > 0 ? `: each reading is good to ±${formatTime(samplePeriod, 4)}` : ''),
    ...table(['parameter', 'limit', 'worst', 'margin', 'checked', 'result'], rows, [1, 2, 3, 4]),
  ];
}

function statusOf({ status, violations, unresolved, settlingRateHz }: TimingResult): string {
  if (status === 'unchecked') return 'not seen';
  const parts = [
    violations > 0 ? `${violations} violated` : '',
    settlingRateHz ? `${unresolved} unresolved; sample at ${formatQuantity(settlingRateHz, 'Hz')}` : '',
  ];
  return parts.filter(Boolean).join(', ') || status;
}
