import { testbench } from 'max695x-sim';

export default testbench('Eight digits with a decimal point, at half brightness', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x01, 0xff); // decode every digit
  spi.write(0x02, 0x07); // intensity 8/16
  spi.write(0x03, 0x07); // scan eight digits
  [1, 2, 0x80 | 3, 4, 0xa, 0xb, 0xc, 0xd].forEach((value, digit) => spi.write(0x60 + digit, value));
  spi.write(0x04, 0x01); // leave shutdown

  const { text, duty, scanHz } = display.read();
  tb.expectEqual({ text, duty, scanHz }, { text: '123.4AbCd', duty: 0.5, scanHz: 625 });
});
