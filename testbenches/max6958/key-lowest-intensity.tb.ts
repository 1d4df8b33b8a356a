import { ms, testbench } from 'max695x-sim';

export default testbench('Keyscan works while the cathodes are low for only 5 µs', (tb) => {
  const { i2c, keys, display } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x02, 0x00, 0x03, 0x01]);
  tb.expectEqual(display.read().duty, 1 / 64, 'the duty');
  keys.press(1);
  keys.press(7);
  tb.wait(ms(85));
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0x82], 'the debounced keys');
});
