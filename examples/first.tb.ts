import { ns, testbench } from 'max695x-sim';

export default testbench('The display shows 42, and CS is 0.5 ns late', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x01, 0x03); // decode digits 0 and 1
  spi.write(0x60, 4);
  spi.write(0x61, 2);
  spi.write(0x04, 0x01, { csSetup: ns(9) }); // leave shutdown
  tb.expectText(display, '42');
  tb.expectViolation('t_CSS', { measured: ns(9), limit: ns(9.5) });
});
