import { testbench } from 'max695x-sim';

export default testbench('CLK may idle high or low', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x60, 0x37, { mode: 3 });
  spi.write(0x61, 0x30, { mode: 0 });
  spi.write(0x04, 0x01, { mode: 3 });
  tb.expectText(display, 'H1');
});
