import { ns, testbench } from 'max695x-sim';

export default testbench('CS falls too close to the first clock edge', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x60, 0x5b, { csSetup: ns(9.5) });
  tb.expectMargin('t_CSS', 0);
  spi.write(0x04, 0x01, { csSetup: ns(9.499) });
  tb.expectViolation('t_CSS', { measured: ns(9.499), limit: ns(9.5), count: 1 });
});
