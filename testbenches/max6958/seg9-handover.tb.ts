import { H, testbench } from 'max695x-sim';

export default testbench(
  'SEG4 follows the mode of IRQ/SEG9 at once, though the scan stays on one digit',
  (tb) => {
    const { i2c, irq, display } = tb.board('max6959');
    irq.pullUp();
    i2c.write(0x38, [0x24, 0x11]);
    i2c.write(0x38, [0x02, 0x3f, 0x00, 0x01]);
    tb.expectEqual(display.read().discrete, 0x11, 'the LEDs with a segment driver');

    i2c.write(0x38, [0x06, 0x20]);
    tb.expectEqual([display.read().discrete, irq.value], [0x01, H], 'the LEDs and the pin at logic 1');
    i2c.write(0x38, [0x06, 0x00]);
    tb.expectEqual([display.read().discrete, irq.value], [0x01, 0], 'the LEDs and the pin at logic 0');
    i2c.write(0x38, [0x06, 0x80]);
    tb.expectEqual(display.read().discrete, 0x11, 'the LEDs with a segment driver again');
  },
);
