import { ns, testbench } from 'max695x-sim';

export default testbench('CLK is high too briefly', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x60, 0x5b, { clockHigh: ns(19) });
  tb.expectMargin('t_CH', 0);
  spi.write(0x04, 0x01, { clockHigh: ns(18.999) });
  tb.expectViolation('t_CH', { measured: ns(18.999), limit: ns(19), count: 16 });
});
