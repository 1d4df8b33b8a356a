import { testbench } from 'max695x-sim';

// Table 14.
const DISCRETE = [0b0001_0001, 0b0011_0011, 0b0111_0111, 0b1111_1111];

export default testbench('One to four digits are scanned, each with its two discrete LEDs', (tb) => {
  const { i2c, display } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x01, 0x01, 0x01, 0x01, 0xff]);
  DISCRETE.forEach((leds, limit) => {
    i2c.write(0x38, [0x03, limit, 0x01]);
    const { text, discrete, scanHz } = display.read();
    tb.expectEqual([text.trimEnd(), discrete], ['-'.repeat(limit + 1), leds], 'the display');
    tb.expectNear(1 / scanHz, 320e-6 * (limit + 1), 1e-12, 'the scan period');
  });
});
