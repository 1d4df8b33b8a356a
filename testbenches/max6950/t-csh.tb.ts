import { ns, testbench } from 'max695x-sim';

export default testbench('CS rises too soon after the last clock edge', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x60, 0x5b, { csHold: ns(3) });
  tb.expectMargin('t_CSH', 0);
  spi.write(0x04, 0x01, { csHold: ns(2.999) });
  tb.expectViolation('t_CSH', { measured: ns(2.999), limit: ns(3), count: 1 });
});
