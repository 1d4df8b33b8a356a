// X spreads as far as it leaves something in doubt, and no further.
import { expect, test } from 'vitest';
import { ns, testbench, us, X, Z } from '../../index.js';

/** Gives the body a master that can send X: `write` takes bytes as bits, and returns their ACKs. */
function onBoard(body) {
  testbench('', (tb) => {
    const board = tb.board('max6959');
    const { i2c, pins } = board;
    const noise = pins.sda.driver();
    const clock = (bit) => {
      noise.after(ns(400), bit === 'x' ? X : Z);
      return i2c.clockBit(bit !== '0');
    };
    const write = (bytes) => {
      i2c.start();
      const acks = bytes.split(' ').map((byte) => ![...`${byte}1`].map(clock).at(-1));
      i2c.stop();
      return acks;
    };
    const read = () => {
      i2c.start();
      i2c.sendByte(0x71);
      const levels = [...'111111111'].map(() => (i2c.clockBit(true), '01x?01'[pins.sda.value]));
      i2c.stop();
      return levels.slice(0, 8).join('');
    };
    body({ ...board, write, read }, tb);
  }).verify();
}

const WRITE = '01110000';

test('X on SDA is reported at the time of the clock edge, and an address with X is not answered', () => {
  onBoard(({ write, pins }, tb) => {
    const rises = [];
    tb.scope.onRising(pins.scl, () => rises.push(tb.now));
    expect(write('0111000x')).toEqual([false]);
    tb.expectViolation('unknown-input', { count: 1, at: rises[7], message: /^SDA is X/ });
    expect(write(WRITE)).toEqual([true]);
  });
});

test('after a command with X, writes are lost and every bit of a read is X', () => {
  onBoard(({ write, read, chip }, tb) => {
    write(`${WRITE} 0010000x 00000001 00000001`);
    expect([0x20, 0x21, 0x22].map((address) => chip.registers.get(address).value)).toEqual([0, 0, 0]);
    expect([read(), read()]).toEqual(['xxxxxxxx', 'xxxxxxxx']);
    tb.expectViolation('unknown-input', { count: 1 });
  });
});

test('a stored X is read back, and is not blamed on the master a second time', () => {
  onBoard(({ write, read, i2c }, tb) => {
    write(`${WRITE} 00100000 01x00001`);
    i2c.write(0x38, [0x20]);
    expect(read()).toBe('01x00001');
    tb.expectViolation('unknown-input', { count: 1 });
  });
});

// Digit 0 is lit. Its pins are the cathode, SEG0, g to a, and IRQ/SEG9.
test.each([
  ['SEG0', '00100100 0000000x', '0xzzzzzzzz'],
  ['SEG4', '00100100 000x0000', '0zzzzzzzzx'],
  ['a segment', '00100000 0x000001', '0z1zzzzzxz'],
  ["the logic output's level", '00000110 00x00000', '0zzzzzzzzx'],
  ['the choice of a segment driver', '00000110 x0100000', '0zzzzzzzzx'],
  ["a segment driver's unused mode bits", '00000110 1xx00000', '0zzzzzzzzz'],
  ['a keyscan bit', '00000110 001x0000', '0zzzzzzzzz'],
])('X in %s reaches the pins as far as it should', (_, bytes, expected) => {
  onBoard(({ write, i2c, chip }, tb) => {
    write(`${WRITE} ${bytes}`);
    i2c.write(0x38, [0x04, 0x01]);
    expect(chip.ledPins.map(({ value }) => '01xz'[value]).join('')).toBe(expected);
    tb.expectViolation('unknown-input');
  });
});

test('X on SCL is reported at its time', () => {
  onBoard(({ i2c, pins }, tb) => {
    i2c.write(0x38, [0x04, 0x01]);
    pins.scl.driver(X);
    tb.expectViolation('unknown-input', { count: 1, at: tb.now, message: /^SCL goes to X/ });
  });
});

test('SDA passing through X while SCL is high is no STOP, so the message is still timed', () => {
  onBoard(({ i2c, pins }, tb) => {
    const noise = pins.sda.driver();
    i2c.start();
    // The first bit is high from 1.5 to 2.5 µs.
    noise.transport(us(1.8), X);
    noise.transport(us(2), Z);
    i2c.sendByte(0x70);
    i2c.timing = { stopSetup: ns(500) };
    i2c.stop();
    tb.expectViolation('t_SU_STO', { measured: ns(500) });
  });
});
