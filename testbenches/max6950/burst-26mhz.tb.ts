import { MHz, ns, testbench } from 'max695x-sim';

export default testbench('Back-to-back frames at 26 MHz, with the shortest gaps allowed', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.timing = { clockHz: MHz(26), csSetup: ns(9.5), csHold: ns(3), csHigh: ns(19) };
  spi.write(0x01, 0xff);
  spi.write(0x03, 0x07);
  for (let digit = 0; digit < 8; digit++) spi.write(0x60 + digit, 7 - digit);
  spi.write(0x04, 0x01);
  tb.zoom(0, tb.now);
  tb.expectMargin('t_CP', ns(38.462 - 38.4));
  tb.expectMargin('t_CSW', 0);
  tb.expectText(display, '76543210');
});
