import { ns, testbench, us } from 'max695x-sim';

export default testbench('SCL is high too briefly', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.timing = { clockLow: us(2), startHold: us(1), stopSetup: us(1) };
  i2c.write(0x38, [0x20, 0x5b], { clockHigh: ns(600) });
  tb.expectMargin('t_HIGH', 0);
  i2c.write(0x38, [0x04, 0x01], { clockHigh: ns(599.999) });
  tb.expectViolation('t_HIGH', { measured: ns(599.999), limit: ns(600), count: 27 });
});
