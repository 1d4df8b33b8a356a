import { testbench } from 'max695x-sim';

export default testbench('One to eight digits are scanned, 200 µs each', (tb) => {
  const { spi, display } = tb.board('max6951');
  for (let digit = 0; digit < 8; digit++) spi.write(0x60 + digit, 0x01);
  spi.write(0x04, 0x01);
  for (let digits = 1; digits <= 8; digits++) {
    spi.write(0x03, 0xf8 | (digits - 1));
    const { text, scanHz } = display.read();
    tb.expectEqual(text.trimEnd(), '-'.repeat(digits), 'the display');
    tb.expectNear(scanHz, 5000 / digits, 1e-6, 'the scan rate');
  }
});
