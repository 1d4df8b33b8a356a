import { testbench } from 'max695x-sim';

export default testbench('The A and B versions share a bus, and the D bit tells the parts apart', (tb) => {
  const a = tb.board('max6958');
  const b = tb.board('max6959', { address: 0x39, sharesBusWith: a });
  const { i2c } = a;
  i2c.write(0x38, [0x20, 0x77]);
  i2c.write(0x39, [0x20, 0x1f]);
  for (const address of [0x38, 0x39]) i2c.write(address, [0x04, 0x03]); // D cannot be written
  tb.expectText(a.display, 'A');
  tb.expectText(b.display, 'b');
  tb.expectEqual(i2c.writeRead(0x38, [0x04], 1), [0x01], "the MAX6958's configuration");
  tb.expectEqual(i2c.writeRead(0x39, [0x04], 1), [0x03], "the MAX6959's configuration");
});
