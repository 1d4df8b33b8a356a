import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newPage } from '../cli/render/html/page.js';
import { withCapture } from '../lab/capture/open-capture.js';
import { I2C_PINS, mapPins, SPI_PINS } from '../lab/capture/pin-map.js';
import { replay } from '../lab/capture/replay.js';
import { checkFirmware } from '../lab/run/check-firmware.js';
import { check } from '../lab/run/check.js';
import { settingsOf } from '../lab/run/settings.js';
import { chunked } from './captures.js';
import { ROOT } from './cli.js';
import { scopeLines } from './scope-traces.js';

function settingsWith(onlooker, chips, options) {
  const settings = settingsOf('input', options, () => [chips].flat());
  return { ...settings, rig: { ...settings.rig, onlooker } };
}

/** Checks a capture's text with an onlooker. `chips` has the options of one chip, or a list of them. */
export function checkWatched(onlooker, text, chips, options = {}) {
  const settings = settingsWith(onlooker, chips, options);
  const boards = settings.boardsFor(() => false);
  return withCapture(chunked(text), settings.open, (capture) => {
    const mapped = boards.map(({ description, map }) =>
      mapPins('input', capture.signals, description.part < 'max6958' ? SPI_PINS : I2C_PINS, map),
    );
    return check(replay(capture, mapped, settings.open), boards, settings);
  });
}

export async function pageOfCapture(text, chips, { name = 'input', ...options } = {}) {
  const page = newPage();
  return page.forCheck(name, await checkWatched(page.onlooker, text, chips, options));
}

/** `change` may alter the report before it is drawn. */
export async function pageOfFirmware(path, chip, until, change = (report) => report) {
  const page = newPage();
  const settings = settingsWith(page.onlooker, chip, { until });
  return page.forCheck(path, (await checkFirmware(readFileSync(join(ROOT, path)), {}, settings)).map(change));
}

/** A trace as a scope's CSV. */
export const inVolts = (trace, period, probes) =>
  [...scopeLines([...trace.changes, [trace.time + 300 * period, {}]], period, probes)].join('');

/** The words of some markup, as a reader has them. */
export const wordsOf = (markup) =>
  markup
    .replace(/<(style|script)>.*?<\/\1>/gs, '')
    .replace(/<\/?(tspan|code)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();
