// What the chips show of their insides.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MHz, ns, testbench, us, X } from '../index.js';
import released from '../test-support/released.json';
import { scratchFolders } from '../test-support/scratch.js';
import { asAscii, readBack } from '../test-support/vcd-stream.js';

const folder = scratchFolders();

/** The chip's signals, by their paths inside it. */
async function waveformOf(part, options, body = () => {}) {
  const vcd = join(folder(), 'run.vcd');
  testbench('', (tb) => {
    body(tb.board(part, options(tb)), tb);
  }).run({ vcd });
  const { variables } = await readBack(readFileSync(vcd, 'utf8'));
  const prefix = `tb.${part}.`;
  return Object.fromEntries(
    [...variables].flatMap(([path, changes]) =>
      path.startsWith(prefix) ? [[path.slice(prefix.length), changes]] : [],
    ),
  );
}

const plain = () => ({});
const bitsOf = (text) => [...text.replaceAll(' ', '')].map((bit) => (bit === 'x' ? X : Number(bit)));

// released.test.ts checks this list through the bundle, in a process that no mutant reaches.
test.each([
  ['max6951', () => ({ traceOsc: true }), []],
  ['max6958', plain, []],
  ['max6959', plain, ['key_scanner.key_released']],
])('a %s has its released signals', async (part, options, added) => {
  const names = released.signals.flatMap((path) => path.split(`tb.${part}.`).slice(1));
  const external = part === 'max6951' ? await waveformOf(part, (tb) => ({ osc: tb.clock('osc') })) : {};
  const present = Object.keys({ ...(await waveformOf(part, options)), ...external });
  expect(names.length).toBeGreaterThan(60);
  expect(present).toEqual(expect.arrayContaining([...names, ...added]));
});

test.each([
  ['the RC oscillator', false, plain],
  ['the RC oscillator with traceOsc', true, () => ({ traceOsc: true })],
  ['a clock', false, (tb) => ({ osc: tb.clock('osc', MHz(4)) })],
  ['a wire', true, (tb) => ({ osc: tb.scope.wire('osc') })],
])('OSC from %s is shown: %s', async (_, isShown, options) => {
  expect('osc' in (await waveformOf('max6951', options))).toBe(isShown);
});

test('each SPI command is labelled with its register', async () => {
  const signals = await waveformOf('max6951', plain, ({ spi }) => {
    for (const word of [0x0000, 0x0101, 0x2312, 0x4712, 0x6000, 0x0600, 0x0500])
      spi.write(word >> 8, word & 0xff);
    spi.sendBits(bitsOf('00000010 0000000x'));
    spi.sendBits(bitsOf('0000001x 00000000'));
  });
  expect(signals['command_decoder.command'].map(asAscii).join()).toBe(
    ',no_op=00,decode_mode=01,p0_digit3=12,p1_digit7=12,digit0=00,reserved_06=00,undefined_05=00,' +
      'intensity=XX,unknown address',
  );
});

test('a preset is labelled too, though its strobe takes no time', async () => {
  const signals = await waveformOf('max6958', plain, ({ chip }, tb) => {
    tb.wait(us(1));
    chip.preset(0x02, 0x07);
  });
  expect(signals['address_pointer.command'].map(asAscii)).toEqual(['', 'intensity=07']);
});

test('the latch keeps its word while a frame is open, even one that opens too soon', async () => {
  const signals = await waveformOf(
    'max6951',
    () => ({ xOnViolation: true }),
    ({ spi }) => {
      spi.write(0x04, 0x01);
      spi.write(0x02, 0x07, { csHigh: ns(18) });
    },
  );
  expect(signals['command_decoder.command'].map(asAscii)).toEqual([
    '',
    'configuration=01',
    'unknown address',
  ]);
});

test('each I²C write is labelled with its register, and no read is', async () => {
  const signals = await waveformOf('max6959', plain, ({ i2c }) => {
    i2c.writeRead(0x38, [0x02], 2);
    for (const address of [0x00, 0x05, 0x06, 0x08, 0x0c, 0x23, 0x24, 0x25]) i2c.write(0x38, [address, 0x80]);
  });
  expect(signals['address_pointer.command'].map(asAscii).join()).toBe(
    ',no_op=80,reserved_05=80,gpio=80,key_debounced=80,key_pressed=80,digit3=80,segments=80,undefined_25=80',
  );
});

test('the framer keeps a byte through its acknowledge', async () => {
  const signals = await waveformOf('max6958', plain, ({ i2c }) => {
    i2c.start();
    i2c.sendByte(0x70);
  });
  expect(Number(signals['framer.byte'].at(-1).value)).toBe(0x70);
});

test('X in the intensity makes every bit of the lit steps X', async () => {
  const signals = await waveformOf('max6951', plain, ({ spi }, tb) => {
    spi.sendBits(bitsOf('00000010 0000x000'));
    tb.wait(us(1));
  });
  expect(Number(signals['display_mode.lit_steps'].at(-1).mask)).toBe(0b1111);
});

test.each([
  ['max6951', 'chip_select.selected', us(200), ({ spi }) => spi.write(0x04, 0x01)],
  ['max6958', 'target.addressed', us(320), ({ i2c }) => i2c.write(0x38, [0x04, 0x01])],
])(
  "a %s's %s is high once for one write, and digit 1 comes a slot later",
  async (part, signal, slot, wake) => {
    const signals = await waveformOf(part, plain, (board, tb) => {
      wake(board);
      tb.wait(slot);
    });
    expect(signals[signal].map(({ value }) => value)).toEqual(['0', '1', '0']);
    expect(signals['scan_counter.digit'][1].time - signals['display_mode.running'][1].time).toBe(slot);
  },
);
