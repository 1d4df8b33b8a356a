import { testbench } from 'max695x-sim';

export default testbench('The control registers keep only the bits that their tables define', (tb) => {
  const { spi, register } = tb.board('max6951');
  for (const address of [0x01, 0x02, 0x03, 0x07]) spi.write(address, 0xff);
  tb.expectEqual([0x01, 0x02, 0x03, 0x07].map(register), [0xff, 0x0f, 0x07, 0x01], 'the registers');
  spi.write(0x07, 0xfe);
  spi.write(0x04, 0xf1);
  tb.expectEqual([0x04, 0x07].map(register), [0x01, 0x00], 'configuration and display test');
});
