import { testbench } from 'max695x-sim';

// Table 15 as a b c d e f g, with its misprinted d put right.
// prettier-ignore
const FONT = [
  0b1111110, 0b0110000, 0b1101101, 0b1111001, 0b0110011, 0b1011011, 0b1011111, 0b1110000,
  0b1111111, 0b1111011, 0b1110111, 0b0011111, 0b1001110, 0b0111101, 0b1001111, 0b1000111,
];

export default testbench('The decoder draws 0 to F, and ignores D6 to D4', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x01, 0xff);
  spi.write(0x03, 0x07);
  spi.write(0x04, 0x01);
  for (const first of [0, 8]) {
    for (let digit = 0; digit < 8; digit++) spi.write(0x60 + digit, (digit << 4) | (first + digit));
    tb.expectEqual(display.read().segments, FONT.slice(first, first + 8), 'the segments');
  }
});
