import { testbench } from 'max695x-sim';

export default testbench('A no-op changes nothing', (tb) => {
  const { spi, display, chip } = tb.board('max6951');
  const contents = (): number[] => [...chip.registers.values()].map(({ value }) => value);
  spi.write(0x60, 0x77);
  spi.write(0x04, 0x01);
  const before = contents();
  spi.write(0x00, 0xff);
  tb.expectEqual(contents(), before, 'the registers');
  tb.expectText(display, 'A');
});
