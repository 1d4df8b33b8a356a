import { testbench } from 'max695x-sim';

export default testbench('Each digit is decoded or not, and the decimal point works either way', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x01, 0b0101);
  spi.write(0x03, 0x03);
  [0x07, 0x07, 0x87, 0x87].forEach((data, digit) => spi.write(0x60 + digit, data));
  spi.write(0x04, 0x01);
  // Decoded, 7 is a b c. Raw, it is e f g.
  tb.expectEqual(display.read().segments, [0x70, 0x07, 0xf0, 0x87, 0, 0, 0, 0], 'the segments');
});
