import type { Report } from '../../lab/run/report.js';
import type { Finding, Severity } from '../../sim/checks/findings.js';
import { formatTime } from '../../sim/kernel/time.js';
import { printable } from '../../sim/text.js';
import { colour } from '../terminal.js';
import { folded } from './layout.js';

const SEVERITY_COLOURS: Record<Severity, (text: string) => string> = {
  error: colour.red,
  warning: colour.yellow,
  note: colour.cyan,
};

export function findingsLines({ findings }: Report): string[] {
  return findings.flatMap(findingLines);
}

export function findingLines(finding: Omit<Finding, 'timePs' | 'count'> & Partial<Finding>): string[] {
  const { severity, rule, timePs, count = 1, message } = finding;
  const when =
    timePs === undefined ? '' : `${count > 1 ? `  ${count} times, first` : ' '} at ${formatTime(timePs)}`;
  const heading = `${SEVERITY_COLOURS[severity](severity)} ${colour.bold(rule)}${colour.dim(when)}`;
  return [heading, ...folded(printable(message), 2)];
}
