// The CSV of Quartus SignalTap, which Gowin's GAO writes too: "Groups:", "Data:", and a row for each sample.
import type { Capture } from '../capture.js';
import { coreSampling } from '../debug-core.js';
import { isText, type CaptureFile } from '../format.js';
import { gcd } from '../sample-rate.js';
import { radixNamed, wordColumn, type Column } from '../table/columns.js';
import { tableCapture } from '../table/reader.js';
import { cellsUnder, firstLines, rowsIn, sheetUnder, surplusIn, type Sheet } from '../table/sheet.js';
import { TimeParser } from '../table/time.js';
import type { Timebase } from '../table/timebase.js';

const GROUPS = /^[ "]*Groups:[\s",;]*$/m;
const HEADING = /^[ "]*time unit: ?\S+?[ "]*([,;\t])/im;
/** The first column may have this many decimals. */
const DECIMALS = 3;

export const recognises = (file: CaptureFile): boolean =>
  isText(file) && [GROUPS, HEADING].some((line) => line.test(file.head));

export async function open(file: CaptureFile): Promise<Capture> {
  const sampling = coreSampling('SignalTap or Gowin GAO', file);
  // The first row is all X, and no sample.
  const isSample = (cells: readonly string[]): boolean => cells.slice(1).some((cell) => !/^X*$/i.test(cell));
  const sheet = sheetUnder(HEADING, await firstLines(file.bytes), file.name, isSample);

  // The first column steps by whatever clock period the export dialog held.
  const counts = cellsUnder(sheet, 0);
  const parser = new TimeParser(counts, DECIMALS);
  const times = counts.map((cell) => parser.parse(cell)).filter(Number.isFinite);
  const stride = times.map((time) => Math.abs(time - times[0]!)).reduce(gcd, 0) || 10 ** DECIMALS;
  const timebase: Timebase = {
    sampling,
    column: { index: 0, parser },
    start: 0,
    step: sampling.period / stride,
  };
  const inspect = (cells: readonly string[]): string | undefined => surplusIn(cells, sheet);
  return tableCapture({ sheet, columns: columnsOf(sheet), timebase, notices: [], inspect }, file);
}

/**
 * A group is a line "name =, member, member, radix". Its own column is needless where its members have
 * theirs.
 */
function columnsOf(sheet: Sheet): Column[] {
  const groups = new Map(
    rowsIn(sheet.preamble, sheet.delimiter)
      .filter(([first]) => first!.endsWith('='))
      .map(([first, ...rest]) => [first!.slice(0, -1).trim(), rest.filter(Boolean)]),
  );
  // A node that is listed twice is one signal.
  const sources = new Map(
    sheet.headings.map((heading, source) => [heading, source]).slice(1) as [string, number][],
  );
  return [...sources].flatMap(([heading, source]) => {
    const group = groups.get(heading) ?? [];
    const hasOwnBits = group.length > 1 && group.slice(0, -1).every((member) => sources.has(member));
    return hasOwnBits ? [] : [wordColumn(sheet, source, heading, radixNamed(group.at(-1) ?? ''))];
  });
}
