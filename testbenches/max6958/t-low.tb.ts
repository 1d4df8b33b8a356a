import { testbench, us } from 'max695x-sim';

export default testbench('SCL is low too briefly', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x5b], { clockHigh: us(2), clockLow: us(1.3) });
  tb.expectMargin('t_LOW', 0);
  i2c.write(0x38, [0x04, 0x01], { clockHigh: us(2), clockLow: us(1.3) - 1 });
  tb.expectViolation('t_LOW', { measured: us(1.3) - 1, limit: us(1.3), count: 28 });
});
