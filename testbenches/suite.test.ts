import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../test-support/cli.js';
import { scratchFolders } from '../test-support/scratch.js';
import { asAscii, CLAMP, readBack } from '../test-support/vcd-stream.js';

const folder = scratchFolders()();
const suite = Object.entries(import.meta.glob('./*/*.tb.ts', { eager: true, import: 'default' })).map(
  ([path, bench]) => [basename(path, '.tb.ts'), bench],
);
const written = (name) => readFileSync(join(folder, name), 'utf8');

function waveformOf(name) {
  new Map(suite).get(name).verify({ vcd: join(folder, `${name}.vcd`), strict: true });
  return written(`${name}.vcd`);
}

test.each(suite)('%s passes, and vcd-stream reads its waveform', async (name) => {
  const text = waveformOf(name);
  const { variables, changeCount } = await readBack(text);
  expect(variables.size).toBe(text.match(/^\$var /gm).length);
  expect(changeCount).toBe(text.match(/^[01xzb]/gm).length);

  const shown = written(`${name}.gtkw`).match(/^tb\.[\w.]+/gm);
  expect(shown.filter((path) => !variables.has(path))).toEqual([]);
});

test('names are unique, and the whole suite writes under 100 MB', () => {
  expect(new Map(suite).size).toBe(suite.length);
  for (const [name] of suite.filter(([name]) => !readdirSync(folder).includes(`${name}.vcd`)))
    waveformOf(name);
  expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThan(
    100e6,
  );
});

test.each(['t-css', 't-dh'])('waves/examples/%s is current (npm run examples rewrites it)', (name) => {
  waveformOf(name);
  for (const file of [`${name}.vcd`, `${name}.gtkw`]) {
    expect(readFileSync(join(ROOT, 'waves/examples', file), 'utf8')).toBe(written(file));
  }
});

test('t-css shows its violation: the edges, the flag, the labels and the marker', async () => {
  const { variables } = await readBack(waveformOf('t-css'));
  const changes = (path) => variables.get(`tb.max6951.${path}`);
  const fall = changes('cs_n').findLast(({ value }) => value === '0').time;
  const rise = changes('clk').find(({ time, value }) => time > fall && value === '1').time;
  expect([rise - fall, rise < CLAMP]).toEqual([9499, true]);
  expect(changes('timing.t_CSS_violated').find(({ value }) => value === '1').time).toBe(rise);
  expect(changes('timing.violated').map(asAscii)).toEqual(['', 't_CSS', '']);
  expect(changes('command_decoder.command').map(asAscii)).toEqual(['', 'digit0=5B', 'configuration=01']);
  expect(written('t-css.gtkw')).toMatch(
    new RegExp(`^\\*\\S+ ${rise} ${rise} -1.*\\n\\[markername\\] At_CSS$`, 'm'),
  );
});

test.each([
  [
    'hello',
    'max6951',
    'cs_n clk din dig0_seg0 dig1_seg1 dig2_seg2 dig3_seg3 dig4_seg4 dig5_seg5 dig6_seg6 dig7_seg7 seg8',
  ],
  [
    'key-shutdown',
    'max6959',
    'scl sda dig0_seg0 dig1_seg1 dig2_seg2 dig3_seg3 seg4 seg5 seg6 seg7 seg8 seg9_irq input1 input2',
  ],
])('%s has the pins of the %s under their promised names', async (name, chip, pins) => {
  const paths = [...(await readBack(waveformOf(name))).variables.keys()];
  expect(paths.flatMap((path) => new RegExp(`^tb\\.${chip}\\.(\\w+)$`).exec(path)?.[1] ?? []).join(' ')).toBe(
    pins,
  );
});

test('I²C bytes and the text on the display are labelled', async () => {
  const { variables } = await readBack(waveformOf('i2c-hello'));
  const captions = variables.get('tb.max6958_monitor.byte').map(asAscii);
  expect(
    captions
      .filter((text) => /^[A-Z]{4}|ACK/.test(text))
      .slice(0, 8)
      .join(),
  ).toBe('START,write 38 ACK,01 ACK,0F ACK,1F ACK,03 ACK,01 ACK,STOP');
  expect(asAscii(variables.get('tb.max6958_display.text').at(-1))).toBe('123d');
});

test.each([
  [
    'irq-cleared',
    'max6959_keys.key6 max6959.input2 max6959.debouncer.key_debounced max6959.seg9_irq max6959.sda',
  ],
  ['logic-inputs', 'max6959.input1 max6959.sda'],
  ['t-ch-osc', 'max6951.osc max6951.timing.t_CH_OSC_violated'],
  ['t-su-dat', 'max6958.sda max6958.timing.t_SU_DAT_violated max6958_display.text'],
  ['blink-fast', 'max6951_display.text max6951.plane_selector.plane'],
  ['eleven-digits', 'max6950.dig0_seg0 max6951.dig0_seg0'],
])("GTKWave's first screen for %s has what it is about", (name, signals) => {
  waveformOf(name);
  const firstScreen = written(`${name}.gtkw`)
    .match(/^(-|tb\.).*/gm)
    .slice(0, 32);
  const shown = firstScreen.map((row) => row.replace(/^tb\.|\[.*/g, ''));
  expect(shown).toEqual(expect.arrayContaining(signals.split(' ')));
});
