import { ms, testbench } from 'max695x-sim';

export default testbench('A held key that drops out of the scan for a while is not reported again', (tb) => {
  const { i2c, keys } = tb.board('max6959');
  const keysAfter = (bytes: number[]): number => {
    i2c.write(0x38, bytes);
    tb.wait(ms(85));
    return i2c.writeRead(0x38, [0x08], 1)[0]!;
  };
  i2c.write(0x38, [0x06, 0x98]);
  keys.press(3);
  keys.press(6);
  tb.expectEqual(keysAfter([0x04, 0x01]), 0x48, 'the press');
  tb.expectEqual([keysAfter([0x03, 0x01]), keysAfter([0x03, 0x03])], [0, 0], 'two digits, then four');
  tb.expectEqual([keysAfter([0x06, 0x80]), keysAfter([0x06, 0x98])], [0, 0], 'keyscan off, then on');
  tb.expectEqual([keysAfter([0x04, 0x00]), keysAfter([0x04, 0x01])], [0, 0], 'shutdown, then waking');

  // A release that the scan cannot see does not count.
  i2c.write(0x38, [0x03, 0x01]);
  keys.release(3);
  tb.wait(ms(45));
  keys.press(3);
  tb.expectEqual(keysAfter([0x03, 0x03]), 0, 'the unseen release');

  // A key that stays up is found released once it is scanned again.
  i2c.write(0x38, [0x03, 0x01]);
  keys.release(3);
  tb.expectEqual([keysAfter([0x03, 0x01]), keysAfter([0x03, 0x03])], [0, 0], 'the release');
  keys.press(3);
  tb.wait(ms(85));
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0x08], 'the second press');
});
