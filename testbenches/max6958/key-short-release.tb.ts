import { ms, testbench } from 'max695x-sim';

export default testbench('A release counts only if a sample sees it, be it the first or the second', (tb) => {
  const { i2c, keys } = tb.board('max6959');
  i2c.write(0x38, [0x06, 0x98]);
  keys.press(0);
  i2c.write(0x38, [0x04, 0x01]);
  const started = tb.now;
  const waitTo = (time: number): void => tb.wait(started + ms(time) - tb.now);
  const keysAfterRelease = (from: number, to: number): number[] => {
    waitTo(from);
    i2c.writeRead(0x38, [0x08], 1);
    keys.release(0);
    waitTo(to);
    keys.press(0);
    tb.wait(ms(85));
    return i2c.writeRead(0x38, [0x08], 1);
  };
  // Samples come every 20.48 ms: at 40.96, 61.44, and later at 163.84 and 266.24 ms.
  tb.expectEqual(keysAfterRelease(41, 61.4), [0], 'a gap between two samples');
  tb.expectEqual(keysAfterRelease(163.5, 164), [0x01], "a gap at a cycle's first sample");
  tb.expectEqual(keysAfterRelease(266, 266.5), [0x01], "a gap at a cycle's second sample");
});
