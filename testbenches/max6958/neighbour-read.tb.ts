import { ms, testbench } from 'max695x-sim';

export default testbench("Reading another chip leaves this one's pointer and keys alone", (tb) => {
  const keyed = tb.board('max6959');
  tb.board('max6958', { address: 0x39, sharesBusWith: keyed });
  const { i2c, keys } = keyed;
  i2c.write(0x38, [0x06, 0x98]);
  keys.press(2);
  for (const address of [0x38, 0x39]) i2c.write(address, [0x04, 0x01]);
  tb.wait(ms(42));

  i2c.write(0x38, [0x08]);
  tb.expectEqual(i2c.writeRead(0x39, [0x02], 2), [0x04, 0x03], "the other chip's registers");
  tb.expectEqual(i2c.read(0x38, 1), [0x04], 'the debounced keys');
});
