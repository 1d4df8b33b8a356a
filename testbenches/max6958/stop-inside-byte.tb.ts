import { testbench } from 'max695x-sim';

export default testbench('A byte cut short by STOP or START is not stored', (tb) => {
  const { i2c, register } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  // After seven bits, the clock pulse of the STOP or START itself looks like an eighth.
  for (const [bits, restart] of [
    [4, false],
    [7, false],
    [7, true],
  ] as const) {
    i2c.start();
    for (const byte of [0x38 << 1, 0x20, 0x30]) i2c.sendByte(byte);
    for (let bit = 0; bit < bits; bit++) i2c.clockBit(true);
    if (restart) i2c.start();
    i2c.stop();
    tb.expectEqual([0x20, 0x21].map(register), [0x30, 0], 'the digits');
  }
  tb.expectViolation('cut-byte', { count: 3 });
});
