import { ms, testbench } from 'max695x-sim';

export default testbench(
  'Reading the debounced keys clears them and IRQ; reading other registers does not',
  (tb) => {
    const { i2c, keys, irq } = tb.board('max6959');
    const read = (address: number): number => i2c.writeRead(0x38, [address], 1)[0]!;
    irq.pullUp();
    i2c.write(0x38, [0x06, 0x58]); // active-low IRQ, keyscan on both inputs
    i2c.write(0x38, [0x04, 0x01]);
    keys.press(6);
    tb.waitUntil(() => irq.isLow, ms(85));
    tb.zoom(tb.now - ms(0.1), tb.now + ms(0.7));

    tb.expectEqual(
      [read(0x0c), read(0x06) & 1, irq.isLow],
      [0x40, 1, true],
      'pressed keys, the flag and the pin',
    );
    tb.expectEqual(read(0x08), 0x40, 'the debounced keys');
    tb.expectEqual(
      [irq.isHigh, read(0x06) & 1, read(0x08), read(0x0c)],
      [true, 0, 0, 0x40],
      'the state after the read',
    );
  },
);
