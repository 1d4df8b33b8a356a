import { ms, testbench } from 'max695x-sim';

export default testbench('A 10 ms press is never reported, wherever it falls in the cycle', (tb) => {
  const { i2c, keys, register } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x04, 0x01]);
  let wasSampled = 0;
  // 46 ms apart, the presses creep through the 41 ms cycle.
  for (let press = 0; press < 9; press++) {
    keys.press(5);
    tb.wait(ms(10));
    wasSampled |= register(0x0c);
    keys.release(5);
    tb.wait(ms(36));
  }
  tb.expectEqual(wasSampled, 0x20, 'the keys seen in some sample');
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0], 'the debounced keys');
});
