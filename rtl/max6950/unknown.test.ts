// X spreads as far as it leaves something in doubt, and no further.
import { expect, test } from 'vitest';
import { MHz, ns, testbench, us, X, Z } from '../../index.js';

const bitsOf = (text) => [...text.replaceAll(' ', '')].map((bit) => (bit === 'x' ? X : Number(bit)));

const onBoard = (options, body) => testbench('', (tb) => body(tb.board('max6951', options), tb)).verify();

// Digit 0 is lit. Its pins are the cathode, then dp g f e d c b a.
test.each([
  ['S', [], '00000100 0000000x', 'xzzzzzxxz'],
  ['display test', [[0x04, 0x00]], '00000111 0000000x', 'xzzzzzxxz'],
  ['the intensity', [], '00000010 0000x000', 'xzzzzzxxz'],
  ['the scan limit', [], '00000011 00000x00', 'xzzzzzxxz'],
  ['E, where the planes differ', [[0x40, 0x60]], '00000100 0000x001', '0zzzzzx1x'],
  ['B, where the planes differ', [[0x40, 0x60]], '00000100 00001x01', '0zzzzzx1x'],
  ['a bit of P1, with E in doubt', [], '01000000 0011000x', '0zxzzz11z', '00000100 0000x001'],
  ['a decoded nibble', [[0x01, 0x01]], '00100000 1000000x', '01xxxxxxx'],
  ['bits that the decoder ignores', [[0x01, 0x01]], '00100000 0xxx0001', '0zzzzz11z'],
  ['a decoded decimal point', [[0x01, 0x01]], '00100000 x0000001', '0xzzzz11z'],
  ['the decode mode', [], '00000001 0000000x', '0zxxxxxxx'],
])('X in %s reaches the pins', (_, writes, word, expected, nextWord) => {
  onBoard({}, ({ spi, chip }, tb) => {
    spi.timing = { clockHz: MHz(25) };
    for (const [address, data] of [[0x20, 0x30], [0x04, 0x01], ...writes]) spi.write(address, data);
    for (const bits of [word, nextWord].filter(Boolean)) spi.sendBits(bitsOf(bits));
    expect(chip.ledPins.map(({ value }) => '01xz'[value]).join('')).toBe(expected);
    tb.expectViolation('unknown-input');
  });
});

test.each([
  ['CLK', 'clk', X],
  ['CS', 'csN', Z],
])('%s that stops being driven is reported', (name, pin, level) => {
  onBoard({}, ({ spi, pins }, tb) => {
    spi.write(0x04, 0x01);
    tb.wait(us(1));
    pins[pin].set(level);
    tb.expectViolation('unknown-input', { count: 1, at: tb.now, message: new RegExp(`^${name} goes to X`) });
  });
});

test('a frame ends when CS is high, not when it is X', () => {
  onBoard({}, ({ spi, pins, register }, tb) => {
    tb.spawn(function* () {
      for (let bit = 0; bit < 16; bit++) yield pins.clk.falling;
      pins.csN.set(X);
      yield ns(10);
      expect(register(0x02)).toBe(0);
    });
    spi.write(0x02, 0x07);
    expect(register(0x02)).toBe(0x07);
    tb.expectViolation('unknown-input', { message: /^CS/ });
  });
});

test("with xOnViolation, a frame that opens too soon loses its first bit, and the next frame doesn't", () => {
  onBoard({ xOnViolation: true }, ({ spi, register }, tb) => {
    spi.write(0x04, 0x01);
    spi.write(0x02, 0x07, { csHigh: ns(18) });
    spi.write(0x03, 0x07);
    expect([0x02, 0x03].map(register)).toEqual([0, 0x07]);
    tb.expectViolation('t_CSW', { count: 1 });
  });
});

test('with xOnViolation, late data spoils the bit that is being clocked', () => {
  onBoard({ xOnViolation: true }, ({ spi, pins, chip }, tb) => {
    tb.spawn(function* () {
      for (let bit = 0; bit < 12; bit++) yield pins.clk.falling;
      yield ns(95);
      pins.din.set(1);
    });
    spi.write(0x20, 0x00);
    expect(chip.registers.get(0x20).unknown).toBe(0x08);
    tb.expectViolation('t_DS', { measured: ns(5), count: 1 });
  });
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])('a word with X in address bit %i is lost', (bit) => {
  onBoard({}, ({ spi, register }, tb) => {
    spi.sendBits(bitsOf('00000010 00000111').with(bit, X));
    expect(register(0x02)).toBe(0);
    tb.expectViolation('unknown-input', { count: 1 });
  });
});
