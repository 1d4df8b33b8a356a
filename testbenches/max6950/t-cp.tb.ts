import { ns, testbench } from 'max695x-sim';

export default testbench('The clock period is too short', (tb) => {
  const { spi } = tb.board('max6951');
  spi.write(0x60, 0x5b, { clockHigh: ns(19.2), clockLow: ns(19.2) });
  tb.expectMargin('t_CP', 0);
  spi.write(0x04, 0x01, { clockHigh: ns(19.2), clockLow: ns(19.199) });
  tb.expectViolation('t_CP', { measured: ns(38.399), limit: ns(38.4), count: 15 });
});
