import { testbench } from 'max695x-sim';

export default testbench('Writes outside Table 3 are ignored and reported', (tb) => {
  const { spi, chip } = tb.board('max6951');
  const contents = (): number[] => [...chip.registers.values()].map(({ value }) => value);
  spi.write(0x04, 0x01);
  const before = contents();
  for (const address of [0x05, 0x06, 0x0c, 0x28, 0x68, 0x81, 0xe0]) spi.write(address, 0xff);
  tb.expectEqual(contents(), before, 'the registers');
  tb.expectViolation('reserved-register', { count: 1 });
  tb.expectViolation('looks-like-max7219', { count: 1, message: /shutdown is 0x04, not 0x0C/ });
  tb.expectViolation('undefined-register', { count: 5, message: /0x05, 0x28, 0x68, 0x81, 0xE0/ });
});
