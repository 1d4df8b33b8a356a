import { testbench, us } from 'max695x-sim';

export default testbench('SCL runs faster than 400 kHz', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x5b], { clockHigh: us(1), clockLow: us(1.5) });
  tb.expectMargin('f_SCL', 0);
  i2c.write(0x38, [0x04, 0x01], { clockHigh: us(1), clockLow: us(1.5) - 1 });
  tb.expectViolation('f_SCL', { measured: us(2.5) - 1, limit: us(2.5), count: 27 });
});
