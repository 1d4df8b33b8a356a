import { ms, testbench } from 'max695x-sim';

export default testbench('A read gives the inputs and IRQ as they are now, not as at the command', (tb) => {
  const { i2c, keys, input1, input2 } = tb.board('max6959');
  const gpioAfter = (change: () => void): number[] => {
    i2c.write(0x38, [0x06]);
    change();
    return i2c.read(0x38, 1);
  };
  i2c.write(0x38, [0x06, 0x88]);
  i2c.write(0x38, [0x04, 0x01]);
  const tapKey = (): void => {
    keys.press(0);
    tb.wait(ms(65));
    keys.release(0);
    tb.wait(ms(20));
  };
  tb.expectEqual(gpioAfter(tapKey), [0x8f], 'GPIO after a key');
  tb.expectEqual(
    gpioAfter(() => input2.driver(0)),
    [0x8b],
    'GPIO after INPUT2 falls',
  );
  tb.expectEqual(
    gpioAfter(() => input1.driver(0)),
    [0x89],
    'GPIO after INPUT1 falls',
  );
});
