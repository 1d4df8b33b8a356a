import { ns, testbench } from 'max695x-sim';

export default testbench('At 2.7 V, DIN changes too soon after the clock edge', (tb) => {
  const { spi } = tb.board('max6951', { vplus: 2.7 });
  spi.write(0x60, 0x5b, { dataHold: ns(4) });
  tb.expectMargin('t_DH', 0);
  spi.write(0x04, 0x01, { dataHold: ns(3.999) });
  tb.expectViolation('t_DH', { measured: ns(3.999), limit: ns(4), count: 3 });
});
