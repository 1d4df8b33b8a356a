import { ms, testbench } from 'max695x-sim';

export default testbench('Keys are tested twice in a debounce cycle, and not in the scans between', (tb) => {
  const { i2c, keys, register } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x04, 0x01]);
  // The tests are the scans of 1.28 ms that begin at 0, 20.48 and 40.96 ms.
  tb.wait(ms(1.25));
  for (let key = 0; key < 8; key++) keys.press(key);
  tb.wait(ms(19.2));
  tb.expectEqual(register(0x0c), 0x00, 'the pressed keys before the second test');
  tb.wait(ms(1.28));
  tb.expectEqual(register(0x0c), 0xff, 'the pressed keys after it');

  for (let key = 0; key < 8; key++) keys.release(key);
  tb.wait(ms(19.2));
  tb.expectEqual(register(0x0c), 0xff, 'the pressed keys before the third test');
  tb.wait(ms(1.28));
  tb.expectEqual([0x08, 0x0c].map(register), [0, 0], 'the key registers after it');
});
