// The CSV of a Vivado ILA: a row for each sample, and a column for each probe in that probe's radix.
import type { Capture, Notice } from '../capture.js';
import { coreSampling, joinedWindows, VIVADO_ILA } from '../debug-core.js';
import { isText, type CaptureFile } from '../format.js';
import { rangeIn, widthOf } from '../signal-names.js';
import { radixNamed, wordColumn } from '../table/columns.js';
import { tableCapture, type Table } from '../table/reader.js';
import { cellsUnder, firstLines, rowsIn, sheetUnder, surplusIn, type Sheet } from '../table/sheet.js';
import { countingTimebase } from '../table/timebase.js';

const HEADING = /^[ "]*Sample in Buffer[ "]*([,;\t|])/im;
const RADIX_ROW = /^Radix\b/i;
const [IN_BUFFER, IN_WINDOW, TRIGGER] = [0, 1, 2];

export const recognises = (file: CaptureFile): boolean => isText(file) && HEADING.test(file.head);

export async function open(file: CaptureFile): Promise<Capture> {
  const sampling = coreSampling(VIVADO_ILA, file);
  const sheet = sheetUnder(
    HEADING,
    await firstLines(file.bytes),
    file.name,
    ([first]) => !RADIX_ROW.test(first!),
  );
  const radixes = rowsIn(sheet.preamble, sheet.delimiter).find(([first]) => RADIX_ROW.test(first!));
  const columns = sheet.headings
    .map((heading, source) =>
      wordColumn(
        sheet,
        source,
        heading,
        radixes ? radixNamed(radixes[source] ?? '') : unstatedRadix(sheet, source),
      ),
    )
    .slice(TRIGGER);

  const notices: Notice[] = [];
  let firstWindow: number | undefined;
  const inspect: Table['inspect'] = (cells, time) => {
    const window = Number(cells[IN_BUFFER]) - Number(cells[IN_WINDOW]);
    if (window > (firstWindow ??= window) && notices.length === 0) notices.push(joinedWindows(time));
    return surplusIn(cells, sheet);
  };
  return tableCapture(
    { sheet, columns, timebase: countingTimebase(sheet, IN_BUFFER, sampling), notices, inspect },
    file,
  );
}

/** Older versions write hex and do not say so. But only binary has a digit for every bit. */
function unstatedRadix(sheet: Sheet, source: number): number {
  const width = widthOf(rangeIn(sheet.headings[source]!) ?? [0, 0]);
  return cellsUnder(sheet, source).every((cell) => cell.length === width) ? 2 : 16;
}
