import { ms, testbench } from 'max695x-sim';

export default testbench('A digit is written to P0, to P1 or to both, and without E only P0 shows', (tb) => {
  const { spi, display, register } = tb.board('max6951');
  spi.write(0x01, 0xff);
  spi.write(0x03, 0x02);
  spi.write(0x20, 1);
  spi.write(0x41, 2);
  spi.write(0x62, 3);
  spi.write(0x04, 0x01);
  tb.expectEqual([0x20, 0x21, 0x22].map(register), [1, 0, 3], 'P0');
  tb.expectEqual([0x40, 0x41, 0x42].map(register), [0, 2, 3], 'P1');
  tb.expectText(display, '103');
  tb.wait(ms(1100));
  tb.expectText(display, '103');
  tb.expectViolation('blink-without-effect', { message: /Digit 1 .* P1/ });
});
