import { ns, testbench } from 'max695x-sim';

export default testbench('CS is high too briefly between two frames', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x02, 0x07);
  spi.write(0x60, 0x5b, { csHigh: ns(19) });
  tb.expectMargin('t_CSW', 0);
  spi.write(0x04, 0x01, { csHigh: ns(18.999) });
  tb.expectViolation('t_CSW', { measured: ns(18.999), limit: ns(19), count: 1 });
});
