import { testbench } from 'max695x-sim';

const SIXTEENTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 15];

export default testbench('Sixteen intensities, of which the top two are both 15/16', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x03, 0x01);
  spi.write(0x60, 0x7f);
  spi.write(0x04, 0x01);
  SIXTEENTHS.forEach((sixteenths, intensity) => {
    spi.write(0x02, 0xf0 | intensity); // the upper four bits do not count
    tb.expectEqual(display.read().duty, sixteenths / 16, `the duty at ${intensity}`);
  });
});
