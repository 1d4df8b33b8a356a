import { ns, testbench } from 'max695x-sim';

const LIMITS = [
  ['t_CH', 'clockHigh', ns(24)],
  ['t_CL', 'clockLow', ns(24)],
  ['t_CSS', 'csSetup', ns(12)],
  ['t_CSH', 'csHold', ns(4)],
  ['t_DS', 'dataSetup', ns(12)],
  ['t_DH', 'dataHold', ns(4)],
  ['t_CSW', 'csHigh', ns(24)],
] as const;

export default testbench('Below 3 V, the slower timing table applies', (tb) => {
  const { spi } = tb.board('max6951', { vplus: 2.99 });
  spi.write(0x04, 0x01, { clockHigh: ns(25), clockLow: ns(25) });
  tb.expectMargin('t_CP', 0);
  spi.write(0x04, 0x01, { clockHigh: ns(25), clockLow: ns(24.999) });
  tb.expectViolation('t_CP', { measured: ns(49.999), limit: ns(50) });

  for (const [symbol, interval, limit] of LIMITS) {
    spi.write(0x04, 0x01, { [interval]: limit });
    tb.expectMargin(symbol, 0);
    spi.write(0x04, 0x01, { [interval]: limit - 1 });
    tb.expectViolation(symbol, { measured: limit - 1, limit });
  }
});
