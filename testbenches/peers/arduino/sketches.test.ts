import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkCapture, kHz, MHz, ms, ns, us } from '../../../index.js';
import { scratchFolders } from '../../../test-support/scratch.js';
import { ARDUINO, buildSketch } from './build.js';

const folder = scratchFolders()();
const complaints = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule);
const printed = ({ serial }) => serial.map(({ text }) => text);
const worst = ({ timing }, symbol) => timing.find((row) => row.symbol === symbol).worstPs;
const pictures = ({ timeline }) => timeline.map(({ text }) => text.trim());

function run(sketch, { defines, ...options }) {
  return checkCapture(buildSketch(folder, sketch, { ...options, defines }), {
    chip: 'max6951',
    until: ms(50),
    ...options,
  });
}

/** A correct sketch gets notes at most, and the same report with no shortcut. */
async function correct(sketch, text, options = {}) {
  const report = await run(sketch, options);
  expect([complaints(report), report.display.text.trim()]).toEqual([[], text]);
  expect(await run(sketch, { ...options, edgeByEdge: true })).toEqual(report);
  return report;
}

/** Each printed number is within 2 % and 1 of its own. */
function expectNumbers(report, expected) {
  const near = (text, index) =>
    Math.abs(text - expected[index]) <= 1 + expected[index] / 50 ? expected[index] : text;
  expect(printed(report).map(near)).toEqual(expected);
}

describe.each(['atmega328p', 'atmega2560'])('on the %s', (mcu) => {
  const isMega = mcu === 'atmega2560';

  test.each([0, 3])('SPI mode %i works with every divider and order', async (mode) => {
    const report = await correct('spi-settings', '42', { mcu, defines: [`MODE=${mode}`] });
    const words = [0x0103, 0x0301, 0x6004, 0x6102, 0x0207, 0x005a, 0x0401];
    expect(report.transfers.map(({ word }) => word)).toEqual([...words, ...words]);
    expect(worst(report, 't_CP')).toBe(ns(125));
  });

  test.each([1, 2])('SPI mode %i is named as the cause', async (mode) => {
    expect((await run('spi-settings', { mcu, defines: [`MODE=${mode}`] })).cause).toBe('wrong-spi-mode');
  });

  test('transfer16, buffers, the SPI interrupt and shiftOut', () => correct('spi-ways', '1234', { mcu }));

  test('bit-banged I²C is judged in full', async () => {
    const report = await correct('soft-i2c', '77', { mcu, chip: 'max6958', map: { sda: 'D4', scl: 'D5' } });
    expect(report.timing.filter(({ status }) => status !== 'met').map(({ symbol }) => symbol)).toEqual([
      't_HD_DAT_MAX',
    ]);
  });

  test.each([kHz(100), kHz(400)])('Wire at %i Hz scans, reads, and does without a device', async (rate) => {
    const report = await correct('wire', '1234', { mcu, chip: 'max6958', defines: [`RATE=${rate}`] });
    expect(printed(report)).toEqual(['38', '2', '0', '2', '1234']);
    expect(worst(report, 'f_SCL')).toBe(1e12 / rate);
  });

  test.each([[2, 'FALLING'], [3, 'LOW'], [isMega ? 19 : 2, 'CHANGE'], [isMega ? 62 : 7], [isMega ? 10 : 15]])(
    'IRQ on pin %i wakes it (%s)',
    async (pin, trigger) => {
      const defines = [`PIN=${pin}`, ...(trigger ? [`TRIGGER=${trigger}`] : [])];
      const press = [
        { key: 6, from: ms(10), to: ms(80) },
        { key: 1, from: ms(130), to: ms(200) },
      ];
      const report = await correct('irq', '0200', {
        mcu,
        chip: 'max6959',
        defines,
        press,
        map: { irq: `${pin}` },
        until: ms(220),
      });
      expect(pictures(report)).toEqual(['0000', '4000', '0200']);
    },
  );

  test('PWM, tone and the interrupts of every timer', async () => {
    // A quarter of Timer 0's 1024 µs, or of the others' 2040 µs.
    const widths = isMega ? [512, 512, 260, ...Array(8).fill(512), 260, 512, 512, 512] : [512, 260, 260, 512];
    // Counting up and down, a timer matches twice a period.
    const counts = [98, 100, 200, 50, 195, ...(isMega ? [98, 49, 98] : [])];
    expectNumbers(await correct('timers', '42', { mcu, until: ms(1000) }), [...widths, 500, ...counts]);
  });

  test('the watchdog resets it, and the EEPROM and RAM last', async () => {
    const report = await correct('reset', '22', { mcu, until: ms(150) });
    expect(pictures(report)).toEqual(['00', '11', '22']);
  });

  test('the ADC converts in every way', async () => {
    // 1.1 V of 5 V, and 10 ms of conversions that take 104 µs.
    expectNumbers(await correct('analog', '42', { mcu }), [0, 225, 1, 97]);
  });

  test('Serial prints at any rate, and any byte', async () => {
    const report = await correct('serial', '42', { mcu, until: ms(80) });
    const lines = [
      '9600',
      '57600',
      '115200',
      '2000000',
      '0123456789'.repeat(20),
      '21.5 °C',
      '\x1b[2J\0ÿ',
      '-1',
    ];
    expect(printed(report)).toEqual([...lines, ...(isMega ? ['other', 'other', 'other'] : [])]);
    expect(report.serial.slice(lines.length).map(({ port }) => port)).toEqual(isMega ? [1, 2, 3] : []);
    // 202 frames of 12 bits, each 8 × 17 cycles long.
    expect(report.serial[5].timePs - report.serial[4].timePs).toBe(202 * 12 * us(8.5));
  });

  test('an image with its bootloader, and the ELF file, give the same report', async () => {
    const sketch = buildSketch(folder, 'spi-ways', { mcu });
    const bootloader = isMega ? 'stk500v2/stk500boot_v2_mega2560.hex' : 'atmega/ATmegaBOOT_168_atmega328.hex';
    const both = join(folder, 'with_bootloader.hex');
    writeFileSync(
      both,
      readFileSync(sketch, 'utf8').replace(/:00000001FF\s*/, '') +
        readFileSync(join(ARDUINO, 'bootloaders', bootloader)),
    );
    const reportOf = async (file) => ({
      ...(await checkCapture(file, { chip: 'max6951', mcu, until: ms(5) })),
      firmware: null,
    });
    expect(await reportOf(both)).toEqual(await reportOf(sketch));
    expect(await reportOf(sketch.replace(/hex$/, 'elf'))).toEqual(await reportOf(sketch));
  });

  test('an image for the other microcontroller is told from one for this', async () => {
    const other = isMega ? 'atmega328p' : 'atmega2560';
    const report = await checkCapture(buildSketch(folder, 'spi-ways', { mcu }), {
      chip: 'max6951',
      mcu: other,
      until: ms(5),
    });
    expect(report.cause).toBe('wrong-mcu');
    expect(report.findings[0].message).toContain(`--mcu ${mcu}`);
  });
});

test('only idle sleep keeps millis() going, and the watchdog keeps real time', async () => {
  expectNumbers(await correct('sleep', '42', { until: ms(300) }), [32, 0, 0, 0, 0, 0, 0, 8]);
});

test("the Mega's high flash and high ports", async () => {
  const report = await correct('far', '1234', {
    mcu: 'atmega2560',
    map: { clk: 'PH4', din: 'PL7', cs: 'PK7' },
  });
  expect(report.firmware.flashBytes).toBeGreaterThan(128 * 1024);
});

test.each([MHz(8), MHz(12)])('Wire makes exactly 400 kHz of %i Hz', async (cpuClock) => {
  const report = await correct('wire', '1234', { chip: 'max6958', cpuClock, defines: ['RATE=400000'] });
  expect(worst(report, 'f_SCL')).toBe(us(2.5));
});

test('of 14.7456 MHz it makes 409.6 kHz, which is too fast', async () => {
  const report = await run('wire', { chip: 'max6958', cpuClock: 14_745_600, defines: ['RATE=400000'] });
  expect([complaints(report), worst(report, 'f_SCL')]).toEqual([['f_SCL'], Math.floor(1e12 / kHz(409.6))]);
});
