import { testbench } from 'max695x-sim';

export default testbench('The decoder draws 0 to F, digit by digit, and ignores the upper bits', (tb) => {
  const { i2c, display } = tb.board('max6958');
  i2c.write(0x38, [0x01, 0x0f, 0x03, 0x03, 0x01]);
  for (const text of ['0123', '4567', '89Ab', 'CdEF']) {
    i2c.write(0x38, [0x20, ...[...text].map((digit) => 0x70 | parseInt(digit, 16))]);
    tb.expectText(display, text);
  }
  i2c.write(0x38, [0x01, 0b1010]);
  i2c.write(0x38, [0x20, 0x0e, 0x0e, 0x05, 0x05]);
  tb.expectText(display, 'LEr5');
});
