import { ns, testbench } from 'max695x-sim';

export default testbench('An external clock is faster than 8 MHz, and then slower than 1 MHz', (tb) => {
  const osc = tb.scope.wire('osc');
  const { spi } = tb.board('max6951', { osc });
  spi.write(0x04, 0x01);
  for (const period of [ns(125), ns(1000), ns(124.999), ns(1000.001), ns(250)]) {
    osc.set(1);
    osc.after(ns(60), 0);
    tb.wait(period);
    if (period !== ns(124.999)) continue;
    tb.expectMargin('f_OSC', 0);
    tb.expectMargin('f_OSC_MIN', 0);
  }
  tb.expectViolation('f_OSC', { measured: ns(124.999), limit: ns(125), count: 1 });
  tb.expectViolation('f_OSC', { measured: ns(1000.001), limit: ns(1000), count: 1 });
});
