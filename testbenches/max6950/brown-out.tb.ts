import { MHz, ns, testbench } from 'max695x-sim';

export default testbench('Below 2.7 V, the bus is held to 5 Mbps', (tb) => {
  const { spi } = tb.board('max6951', { vplus: 2 });
  spi.write(0x60, 0x5b, { clockHz: MHz(5) });
  tb.expectMargin('t_CP', 0);
  spi.write(0x04, 0x01, { clockHigh: ns(100), clockLow: ns(99.999) });
  tb.expectViolation('t_CP', { measured: ns(199.999), limit: ns(200) });
  tb.expectViolation('low-supply', { count: 1 });
});
