import { I2cMaster, testbench } from 'max695x-sim';

export default testbench('Another master moves the pointer between a write and a read', (tb) => {
  const { i2c, pins } = tb.board('max6958');
  const other = new I2cMaster(tb.scope.child('other'), pins);
  i2c.write(0x38, [0x20, 0x30, 0x6d]);

  i2c.write(0x38, [0x20]);
  other.write(0x38, [0x04, 0x01]);
  other.write(0x38, [0x21]);
  tb.expectEqual(i2c.read(0x38, 1), [0x6d], 'the read after a STOP');
  tb.expectEqual(i2c.writeRead(0x38, [0x20], 1), [0x30], 'the read after a repeated START');
});
