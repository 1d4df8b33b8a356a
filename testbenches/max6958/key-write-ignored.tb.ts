import { ms, testbench } from 'max695x-sim';

export default testbench('A write to the key registers clears neither the keys nor IRQ', (tb) => {
  const { i2c, keys, irq } = tb.board('max6959');
  irq.pullUp();
  i2c.write(0x38, [0x06, 0x58]);
  keys.press(5);
  i2c.write(0x38, [0x04, 0x01]);
  tb.waitUntil(() => irq.isLow, ms(42));
  tb.zoom(tb.now - ms(0.1), tb.now + ms(0.7));
  tb.expectEqual(i2c.writeRead(0x38, [0x0c], 1), [0x20], 'the pressed keys');

  for (const data of [0x00, 0xff]) for (const address of [0x08, 0x0c]) i2c.write(0x38, [address, data]);
  tb.expectEqual(irq.isLow, true, 'IRQ staying active');
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 5), [0x20, 0, 0, 0, 0x20], 'registers 8 to 0x0C');
  tb.expectViolation('read-only-register', { count: 4 });
});
