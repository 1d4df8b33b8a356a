import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LED_WIRING, LedDisplay, testbench } from '../../index.js';
import { bytes, i2cTrace, spiTrace } from '../../test-support/captures.js';
import { scratchFolders } from '../../test-support/scratch.js';
import { wiringOf } from './wiring-option.js';

const FROZEN = fileURLToPath(new URL('frozen/clock.wiring', import.meta.url));
const path = join(scratchFolders()(), 'my.wiring');
const read = (content, part = 'max6951') => (writeFileSync(path, content), wiringOf(part, path));

// By Table 1, digit 0 has dp on pin 1, g on pin 2, e on pin 4 and a on pin 8.
const CLOCK = [0x01fe, 0x0207, 0x0306, 0x6601, 0x6582, 0x6483, 0x6304, 0x60c1, 0x0401];

test('the frozen sample reads as it always has, in a check and in a testbench', async () => {
  const expected = {
    text: '12.34',
    segments: [0x30, 0xed, 0x79, 0x33],
    lamps: ['colon', 'low_battery'],
    duty: 0.5,
  };
  expect((await spiTrace(...CLOCK).check('max6951', { wiring: FROZEN })).display).toMatchObject(expected);
  testbench('', (tb) => {
    const { spi, display } = tb.board('max6951', { wiring: FROZEN });
    for (const word of CLOCK) spi.write(word >> 8, word & 0xff);
    expect(display.read()).toMatchObject(expected);
  }).verify();
});

test.each([
  ['a BOM', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['line feeds', (text) => text.replaceAll('\r', '')],
  ['full-width letters', (text) => text.replaceAll('dp', 'ｄｐ')],
  ['capitals', (text) => text.toUpperCase()],
  ['semicolons and quotes', (text) => text.replace(/\w+/g, '"$&";')],
])('%s make no difference', (_, change) => {
  expect(read(change(readFileSync(FROZEN, 'utf8')))).toEqual(wiringOf('max6951', FROZEN));
});

const ROW = 'CC dp g f e d c b a\n';

test.each([
  ['# nothing\n', /has no rows/],
  [`#\n${ROW}dp CC g f e d c b`, /my\.wiring:3: the row has 8 cells, and this part 9/],
  ['x dp g f e d c b a', /:1: the row has no CC/],
  ['CC CC g f e d c b a', /:1: the row has CC twice/],
  [ROW + ROW, /:2: an earlier row has its CC on pin 0/],
  ['CC dp g f e d c a a', /segment a twice/],
  ['dp g f e d c b a CC', /cathodes on pins 0 to 7/],
  ['CC dp g f e d c b \x1b[2J', /no name for a lamp/],
  [ROW.repeat(4000), /over 65536 bytes/],
])('a bad file is refused (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a misspelt word, and a cathode that the part lacks, are refused', () => {
  expect(() => wiringOf('max6951', 'reverse')).toThrow(/no wiring "reverse"; give reversed/);
  expect(() => wiringOf('max6950', FROZEN)).toThrow(/:2: CC is on pin 6/);
});

test.each([
  ['dp', '1.234.', 0x02],
  ['reversed', '4321', 0x92],
  ['Reversed, dp', '4.321.', 0x02],
])('a MAX6958 wired %s', async (wiring, text, discrete) => {
  const trace = i2cTrace(
    `S ${bytes('z', 0x70, 1, 0x0f, 9, 3, 1)} S ${bytes('z', 0x70, 0x20, 1, 2, 3, 4, 0x92)} P`,
  );
  expect((await trace.check('max6958', { wiring })).display).toMatchObject({ text, discrete, lamps: [] });
});

test('with rows of its own, a display sees no blink in a steady picture, and no discrete LED in a lamp', () => {
  testbench('', (tb) => {
    const { spi, chip } = tb.board('max6951');
    const rows = LED_WIRING.max6951
      .toReversed()
      .map((row) => row.map((cell) => (cell === 'dp' ? 'alarm' : cell)));
    const display = new LedDisplay(tb.scope.child('mine'), chip, rows);
    for (const word of [0x0307, 0x60b0, 0x676d, 0x6379, 0x0401]) spi.write(word >> 8, word & 0xff);
    expect(display.read()).toMatchObject({ text: '2   3  1', discrete: 0, lamps: ['alarm'] });
    expect(display.readBlink()).toBeUndefined();
  }).verify();
});
