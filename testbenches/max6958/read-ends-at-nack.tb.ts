import { testbench } from 'max695x-sim';

export default testbench('After a NACK the chip leaves SDA alone, however long SCL runs on', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  i2c.write(0x38, [0x20, 0x11, 0x22, 0x33]);
  i2c.write(0x38, [0x20]);
  i2c.start();
  i2c.sendByte((0x38 << 1) | 1);
  tb.expectEqual(i2c.receiveByte(false), 0x11, 'the byte');
  const levels = Array.from({ length: 18 }, () => i2c.clockBit(true));
  tb.expectEqual(levels.includes(false), false, 'SDA going low');
  i2c.stop();
  tb.expectEqual(i2c.read(0x38, 1), [0x22], 'the next read');
});
