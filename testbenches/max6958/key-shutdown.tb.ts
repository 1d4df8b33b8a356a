import { ms, testbench } from 'max695x-sim';

export default testbench('Keys are not scanned in shutdown', (tb) => {
  const { i2c, keys, register } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  keys.press(4);
  tb.wait(ms(200));
  tb.expectEqual([0x08, 0x0c].map(register), [0, 0], 'the keys in shutdown');
  i2c.write(0x38, [0x04, 0x01]);
  tb.wait(ms(42));
  tb.expectEqual([0x08, 0x0c].map(register), [0x10, 0x10], 'the keys after it');
});
