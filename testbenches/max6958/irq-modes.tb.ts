import { H, ms, testbench } from 'max695x-sim';

export default testbench(
  'IRQ/SEG9 is a logic output, an interrupt of either polarity, or a segment driver',
  (tb) => {
    const { i2c, keys, irq, display } = tb.board('max6959');
    irq.pullUp();
    const pinInEachMode = (): number[] =>
      [0b000, 0b001, 0b010, 0b011].map((mode) => {
        i2c.write(0x38, [0x06, (mode << 5) | 0x08]);
        return irq.value;
      });
    i2c.write(0x38, [0x24, 0xf0]);
    i2c.write(0x38, [0x04, 0x01]);
    // H is the pull-up: the pin is open drain.
    tb.expectEqual(pinInEachMode(), [0, H, H, 0], 'the pin with no key');
    keys.press(0);
    tb.wait(ms(85));
    tb.expectEqual(pinInEachMode(), [0, H, 0, H], 'the pin with a key');
    tb.expectEqual(display.read().discrete, 0x00, 'SEG7 to SEG4');

    for (const gpio of [0x80, 0xe0]) {
      i2c.write(0x38, [0x06, gpio]);
      tb.expectEqual(display.read().discrete, 0xf0, 'SEG7 to SEG4');
    }
  },
);
