import { testbench, us } from 'max695x-sim';

export default testbench('A START comes too soon after a STOP', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x02, 0x1f]);
  i2c.write(0x38, [0x20, 0x5b], { busFree: us(1.3) });
  tb.expectMargin('t_BUF', 0);
  i2c.write(0x38, [0x04, 0x01], { busFree: us(1.3) - 1 });
  tb.expectViolation('t_BUF', { measured: us(1.3) - 1, limit: us(1.3), count: 1 });
});
