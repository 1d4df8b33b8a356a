import { testbench } from 'max695x-sim';

export default testbench('Acknowledging the last byte of a read leaves the chip holding SDA', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  i2c.start();
  i2c.sendByte((0x38 << 1) | 1);
  i2c.receiveByte(true);
  tb.expectEqual(i2c.stop(), false, 'the STOP getting through');
  tb.expectViolation('last-byte-acked', { count: 1 });
});
