import { ms, testbench } from 'max695x-sim';

export default testbench('With keyscan on one input, only its four keys are scanned', (tb) => {
  const { i2c, keys } = tb.board('max6959');
  i2c.write(0x38, [0x04, 0x01]);
  for (let key = 0; key < 8; key++) keys.press(key);
  for (const [gpio, expected] of [
    [0x88, 0x0f],
    [0x90, 0xf0],
  ] as const) {
    i2c.write(0x38, [0x06, gpio]);
    tb.wait(ms(85));
    tb.expectEqual(i2c.writeRead(0x38, [0x08], 5), [expected, 0, 0, 0, expected], 'registers 8 to 0x0C');
  }
});
