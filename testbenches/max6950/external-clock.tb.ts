import { MHz, testbench } from 'max695x-sim';

export default testbench('An external clock of 1 to 8 MHz sets the scan rate', (tb) => {
  const osc = tb.clock('osc', MHz(1));
  const { spi, display } = tb.board('max6951', { osc });
  spi.write(0x03, 0x07);
  spi.write(0x04, 0x01);
  tb.expectEqual(display.read().scanHz, 156.25, 'the scan rate');
  osc.start(MHz(8));
  tb.expectEqual(display.read().scanHz, 1250, 'the scan rate');
});
