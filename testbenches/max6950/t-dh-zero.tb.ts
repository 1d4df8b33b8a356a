import { ns, testbench } from 'max695x-sim';

export default testbench('From 3 V up, DIN may change at the very time of the clock edge', (tb) => {
  const { spi, pins, display } = tb.board('max6951', { vplus: 3 });
  spi.timing = { dataHold: 0 };
  spi.write(0x60, 0x5b);
  spi.write(0x04, 0x01);

  // Zero-delay RTL changes both in the same delta cycle. The chip takes the bit from before.
  const bits = [...'0110000100110000'].map((bit) => bit === '1');
  tb.wait(ns(200));
  pins.csN.set(0);
  pins.din.set(bits[0]!);
  for (const next of [...bits.slice(1), false]) {
    tb.wait(ns(100));
    pins.clk.set(1);
    pins.clk.transport(ns(50), 0);
    pins.din.set(next);
  }
  pins.csN.after(ns(100), 1);
  tb.zoom(0, tb.now);
  tb.expectMargin('t_DH', 0);
  tb.expectText(display, '51');
});
