import { ms, testbench } from 'max695x-sim';

export default testbench('A lowered scan limit loses the keys on the digits left out', (tb) => {
  const { i2c, keys, register } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  for (let key = 0; key < 8; key++) keys.press(key);
  [0xff, 0x77, 0x33, 0x11].forEach((expected, lowered) => {
    i2c.write(0x38, [0x03, 3 - lowered, 0x01]);
    tb.wait(ms(45));
    tb.expectEqual(register(0x0c), expected, 'the pressed keys');
  });

  i2c.writeRead(0x38, [0x08], 1);
  keys.release(1);
  tb.wait(ms(45));
  keys.press(1);
  tb.wait(ms(85));
  tb.expectEqual(register(0x08), 0, 'the debounced keys');
});
