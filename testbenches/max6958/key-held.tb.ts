import { ms, testbench } from 'max695x-sim';

export default testbench('A held key is reported once, and again only after a release', (tb) => {
  const { i2c, keys } = tb.board('max6959');
  const keysAfter = (duration: number): number[] => {
    tb.wait(duration);
    return i2c.writeRead(0x38, [0x08], 1);
  };
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x04, 0x01]);
  keys.press(3);
  tb.expectEqual(keysAfter(ms(85)), [0x08], 'the press');
  tb.expectEqual(keysAfter(ms(130)), [0], 'the hold');
  keys.release(3);
  tb.expectEqual(keysAfter(ms(45)), [0], 'the release');
  keys.press(3);
  tb.expectEqual(keysAfter(ms(85)), [0x08], 'the second press');
});
