import { ns, testbench } from 'max695x-sim';

export default testbench('DIN changes too close before the clock edge', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x60, 0x5b, { dataSetup: ns(9.5) });
  tb.expectMargin('t_DS', 0);
  spi.write(0x04, 0x01, { dataSetup: ns(9.499) });
  tb.expectViolation('t_DS', { measured: ns(9.499), limit: ns(9.5), count: 4 });
});
