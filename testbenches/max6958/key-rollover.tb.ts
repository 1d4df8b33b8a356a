import { ms, testbench } from 'max695x-sim';

export default testbench('Any keys can be down at once, and they add up until they are read', (tb) => {
  const { i2c, keys, display, register } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x20, 0x7f, 0x7f, 0x7f, 0x7f]);
  i2c.write(0x38, [0x04, 0x01]);
  for (const key of [0, 1, 4, 7]) keys.press(key);
  tb.wait(ms(85));
  keys.release(0);
  keys.press(6);
  tb.wait(ms(85));
  tb.expectEqual(register(0x0c), 0b1101_0010, 'the pressed keys');
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0b1101_0011], 'the debounced keys');
  tb.expectText(display, '8888');
});
