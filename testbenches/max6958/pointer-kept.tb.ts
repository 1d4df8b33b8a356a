import { testbench } from 'max695x-sim';

export default testbench('The pointer is kept across STOP, after a write and after a read', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  i2c.write(0x38, [0x20, 0x11, 0x22, 0x33, 0x44]);
  i2c.write(0x38, [0x20, 0x55]);
  tb.expectEqual([...i2c.read(0x38, 1), ...i2c.read(0x38, 2)], [0x22, 0x33, 0x44], 'what follows the write');
  i2c.write(0x38, [0x20]);
  tb.expectEqual(i2c.read(0x38, 1), [0x55], 'the byte at the command');
});
