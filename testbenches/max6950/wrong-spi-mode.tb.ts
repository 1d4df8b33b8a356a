import { testbench } from 'max695x-sim';

export default testbench('In SPI mode 1 every word arrives one bit late', (tb) => {
  const { spi, register } = tb.board('max6951');
  spi.write(0x04, 0x01);
  spi.write(0x60, 0x30, { mode: 1 });
  spi.write(0x61, 0x6d, { mode: 1 });
  tb.expectEqual([0x20, 0x21].map(register), [0, 0], 'the digits');
  tb.expectViolation('wrong-spi-mode', { count: 2, message: /mode 1/ });
  tb.expectViolation('undefined-register', { message: /0xB0/ });
});
