import { testbench } from 'max695x-sim';

export default testbench('Each of the 64 LEDs lights alone, through the pins of Table 1', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x03, 0x07);
  spi.write(0x04, 0x01);
  for (let digit = 0; digit < 8; digit++) {
    for (let bit = 0; bit < 8; bit++) {
      spi.write(0x60 + digit, 1 << bit);
      const expected = new Array<number>(8).fill(0).with(digit, 1 << bit);
      tb.expectEqual(display.read().segments, expected, 'the segments');
    }
    spi.write(0x60 + digit, 0);
  }
});
