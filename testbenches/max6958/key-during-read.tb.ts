import { ms, testbench } from 'max695x-sim';

export default testbench(
  'A key that is debounced while 0x08 is being read is kept for the next read',
  (tb) => {
    const { i2c, keys, irq } = tb.board('max6959');
    irq.pullUp();
    i2c.write(0x38, [0x06, 0x58]);
    keys.press(1);
    i2c.write(0x38, [0x04, 0x01]);
    tb.waitUntil(() => irq.isLow, ms(42));
    keys.press(6);

    i2c.write(0x38, [0x08]);
    i2c.start();
    i2c.sendByte((0x38 << 1) | 1);
    tb.wait(ms(42)); // the master stalls with the byte begun
    tb.expectEqual(i2c.receiveByte(false), 0x02, 'the first read');
    i2c.stop();
    tb.expectEqual(irq.isLow, true, 'IRQ staying active');
    tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0x40], 'the second read');
  },
);
