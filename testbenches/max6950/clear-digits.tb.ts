import { testbench } from 'max695x-sim';

export default testbench('R clears both planes, so decoded digits show 0, and is not stored', (tb) => {
  const { spi, display, register } = tb.board('max6951');
  spi.write(0x01, 0b01);
  spi.write(0x03, 0x01);
  spi.write(0x60, 0x85);
  spi.write(0x61, 0x37);
  spi.write(0x04, 0x01);
  tb.expectText(display, '5.H');

  spi.write(0x04, 0x21);
  tb.expectText(display, '0');
  tb.expectEqual([0x20, 0x21, 0x40, 0x41, 0x04].map(register), [0, 0, 0, 0, 0x01], 'the registers');
  spi.write(0x60, 7);
  tb.expectText(display, '7');
});
