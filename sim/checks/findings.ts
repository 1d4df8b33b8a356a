import type { Time } from '../kernel/time.js';

export type Severity = 'error' | 'warning' | 'note';

/** Everything that one rule found in a run. */
export interface Finding {
  rule: string;
  severity: Severity;
  /** When it first happened. */
  timePs: Time;
  count: number;
  /** What happened, and what to change. */
  message: string;
  /** In a report: the rule of the cause that this follows from. */
  consequenceOf?: string;
  /** Timing rules only: the first offending interval, its limit, and by how much it missed. */
  measuredPs?: Time;
  limitPs?: Time;
  shortfallPs?: Time;
}

/** One time that a rule applied. */
export interface Occurrence extends Omit<Finding, 'count' | 'message' | 'consequenceOf'> {
  /** Called when the findings are listed, so it can speak of the whole run. */
  describe: () => string;
}

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** Collects a chip's findings. It keeps one entry per rule, however long the run. */
export class Findings {
  private readonly entries: { first: Occurrence; count: number }[] = [];
  private readonly listeners: ((occurrence: Occurrence) => void)[] = [];
  private readonly reviewers: ((occurrence: Occurrence) => Occurrence)[] = [];

  /** @internal */
  report(found: Occurrence): void {
    const occurrence = this.reviewers.reduce((so, review) => review(so), found);
    const { rule, severity } = occurrence;
    const entry = this.entries.find(({ first }) => first.rule === rule && first.severity === severity);
    if (entry === undefined) this.entries.push({ first: occurrence, count: 1 });
    else entry.count++;
    for (const listener of this.listeners) listener(occurrence);
  }

  /** @internal The listener first hears of what was found while the chip was being built. */
  listen(listener: (occurrence: Occurrence) => void): void {
    for (const { first } of this.entries) listener(first);
    this.listeners.push(listener);
  }

  /** @internal Lets one who knows more of the circumstances put another occurrence in the place of each. */
  review(reviewer: (occurrence: Occurrence) => Occurrence): void {
    this.reviewers.push(reviewer);
  }

  /** Errors first, then warnings, then notes; each in time order. */
  list(): Finding[] {
    const rank = (finding: Finding): number => SEVERITIES.indexOf(finding.severity);
    return this.entries
      .map(({ first: { describe, ...fields }, count }) => ({ ...fields, count, message: describe() }))
      .sort((a, b) => rank(a) - rank(b) || a.timePs - b.timePs || (a.rule < b.rule ? -1 : 1));
  }
}
