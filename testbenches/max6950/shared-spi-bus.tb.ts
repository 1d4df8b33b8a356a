import { ns, testbench } from 'max695x-sim';

export default testbench("A faster device's traffic is ignored while CS is high", (tb) => {
  const { spi, pins, register } = tb.board('max6951');
  spi.write(0x04, 0x01);
  spi.write(0x60, 0x61);
  for (let edge = 0; edge < 32; edge++) {
    pins.clk.set(edge % 2 === 0);
    pins.din.set(edge % 3 === 0);
    tb.wait(ns(5));
  }
  // This short frame lands on digit 1 only if the shift register still holds 0x61.
  spi.send([0x7e]);
  tb.expectEqual(register(0x21), 0x7e, 'digit 1');
  tb.expectViolation('short-frame');
});
