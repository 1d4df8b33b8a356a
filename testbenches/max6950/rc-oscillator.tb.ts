import { MHz, testbench } from 'max695x-sim';

export default testbench('RSET and CSET set the scan rate', (tb) => {
  const { spi, display } = tb.board('max6951', { rset: 112e3, cset: 45e-12 });
  spi.write(0x03, 0x07);
  spi.write(0x04, 0x01);
  // 6720 / (112 × (45 + 3)) is 1.25 MHz, and eight digits take 6400 cycles.
  tb.expectNear(display.read().scanHz, MHz(1.25) / 6400, 1e-6, 'the scan rate');
});
