import { kHz, MHz, testbench } from 'max695x-sim';

export default testbench('When OSC stops, the fail-safe keeps the scan going until it returns', (tb) => {
  const osc = tb.clock('osc', MHz(4));
  const { spi, display } = tb.board('max6951', { osc });
  spi.write(0x03, 0x07);
  spi.write(0x67, 0x3d);
  spi.write(0x04, 0x01);
  tb.expectEqual(display.read().scanHz, 625, 'the scan rate');

  osc.stop();
  const limping = display.read();
  tb.expectEqual(limping.text, '       d', 'the display');
  tb.expectNear(limping.scanHz, kHz(75.5) / 6400, 1e-4, 'the scan rate');
  tb.expectViolation('dead-clock');

  osc.start(MHz(4));
  tb.expectEqual(display.read().scanHz, 625, 'the scan rate');
});
