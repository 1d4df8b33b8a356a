import { testbench } from 'max695x-sim';

export default testbench(
  'Display test lights everything at 7/16, even in shutdown, and alters nothing',
  (tb) => {
    const { spi, display } = tb.board('max6951');
    spi.write(0x03, 0x01);
    spi.write(0x60, 0x30);
    spi.write(0x07, 0x01);
    const { text, duty, scanHz } = display.read();
    tb.expectEqual({ text, duty, scanHz }, { text: '8.'.repeat(8), duty: 7 / 16, scanHz: 625 });

    spi.write(0x07, 0xfe); // only D0 counts
    tb.expectText(display, '');
    spi.write(0x04, 0x01);
    tb.expectText(display, '1');
    tb.expectEqual(display.read().duty, 1 / 16, 'the duty');
  },
);
