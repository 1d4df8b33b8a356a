import type { CaptureReport } from '../../../lab/run/check-capture.js';
import { abridged } from '../../../lab/run/excerpts/ends.js';
import type { Excerpts } from '../../../lab/run/excerpts/recorder.js';
import type { Report } from '../../../lab/run/report.js';
import type { Finding } from '../../../sim/checks/findings.js';
import { diagram } from './diagram/diagram.js';
import { displaySection } from './display.js';
import { findingsOf } from './findings.js';
import { marginsSection } from './margins.js';
import { markup, type Content } from './markup.js';
import { many } from './parts.js';
import { transfersSection } from './transfers.js';

/** What a page has room for. Its chips share that. */
const ROOM = { pictures: 200, transfers: 200, diagrams: 64 };

export type ChipReport = Report & Partial<CaptureReport>;

/** All that is known of one chip, in one part of so many of the page's room. */
export function chipSections(report: ChipReport, excerpts: Excerpts | undefined, parts: number): Content {
  const room = (kind: keyof typeof ROOM): number => Math.max(4, Math.floor(ROOM[kind] / parts));
  return [
    findingsOf(report, diagrammer(report, excerpts, room('diagrams'))),

    displaySection(report, excerpts && abridged(excerpts.scenes, room('pictures'))),
    marginsSection(report),
    excerpts && transfersSection(abridged(excerpts.transfers, room('transfers'))),
  ];
}

/** The findings that are drawn first get the room. */
function diagrammer(
  report: ChipReport,
  excerpts: Excerpts | undefined,
  room: number,
): (finding: Finding) => Content {
  let left = room;
  return ({ rule, count }) => {
    // The simulation runs on to read the display, but that is not judged.
    const faults = (excerpts?.faults ?? []).filter(
      (fault) => fault.rule === rule && fault.timePs <= report.endPs,
    );
    const drawn = faults.slice(0, left);
    left -= drawn.length;
    const lacking = faults.length - drawn.length;
    return [
      drawn.length > 0 &&
        markup`<div class="diagrams">${drawn.map((fault) => diagram(fault, report, count))}</div>`,
      lacking > 0 && markup`<p class="aside">${many(lacking, 'diagram')} left out for lack of room.</p>`,
    ];
  };
}
