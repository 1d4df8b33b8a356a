import { testbench } from 'max695x-sim';

export default testbench(
  'Display test lights everything at 28/64, but leaves IRQ/SEG9 as it is configured',
  (tb) => {
    const { i2c, display, irq } = tb.board('max6959');
    irq.pullUp();
    i2c.write(0x38, [0x03, 0x00]);
    i2c.write(0x38, [0x07, 0x01]);
    const { segments, discrete, duty } = display.read();
    tb.expectEqual(
      { segments, discrete, duty },
      { segments: [0x7f, 0x7f, 0x7f, 0x7f], discrete: 0xff, duty: 28 / 64 },
    );

    i2c.write(0x38, [0x06, 0x20]);
    tb.expectEqual(display.read().discrete, 0x0f, 'the discrete LEDs with IRQ/SEG9 as a logic output');
    i2c.write(0x38, [0x07, 0x00]);
    tb.expectEqual(display.read().duty, 0, 'the duty, back in shutdown');
    i2c.write(0x38, [0x04, 0x01]);
  },
);
