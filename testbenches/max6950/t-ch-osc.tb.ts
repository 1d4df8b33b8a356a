import { MHz, ns, testbench } from 'max695x-sim';

export default testbench('An external clock is high too briefly', (tb) => {
  const osc = tb.clock('osc').start(MHz(4), { high: ns(50) });
  tb.board('max6951', { osc, traceOsc: true }).spi.write(0x04, 0x01);
  tb.expectMargin('t_CH_OSC', 0);
  osc.start(MHz(4), { high: ns(49.999) });
  tb.expectViolation('t_CH_OSC', { measured: ns(49.999), limit: ns(50) });
});
