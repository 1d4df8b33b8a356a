import { testbench } from 'max695x-sim';

export default testbench('R clears the digits and the segments register, and is not stored', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x20, 1, 2, 3, 4, 0xff]);
  i2c.write(0x38, [0x04, 0x21]);
  tb.expectEqual(i2c.writeRead(0x38, [0x20], 5), [0, 0, 0, 0, 0], 'the digits and segments');
  tb.expectEqual(i2c.writeRead(0x38, [0x04], 1), [0x01], 'the configuration');
});
