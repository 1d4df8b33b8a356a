import { ns, testbench, us } from 'max695x-sim';

export default testbench("The end of the chip's ACK is not taken for the master's late data", (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  i2c.start();
  for (const byte of [0x38 << 1, 0x24]) i2c.sendByte(byte);
  // The chip lets go 50 ns before this clock rises. The fault is the short low time alone.
  i2c.timing = { clockLow: ns(350), clockHigh: us(3) };
  i2c.clockBit(true);
  i2c.timing = {};
  for (const bit of '00000001') i2c.clockBit(bit === '1');
  i2c.stop();
  tb.expectViolation('t_LOW', { measured: ns(350), count: 1 });
  tb.expectViolation('f_SCL', { count: 1 });
  tb.expectViolation('t_SU_DAT', { count: 0 });
});
