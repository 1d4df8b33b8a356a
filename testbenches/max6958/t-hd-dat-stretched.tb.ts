import { ns, testbench, us } from 'max695x-sim';

export default testbench('A master that stretches SCL low may change SDA later than 0.9 µs', (tb) => {
  const { i2c } = tb.board('max6958');
  const wake = (lowBeforeLateBits: number): void => {
    i2c.timing = {};
    i2c.start();
    for (const byte of [0x38 << 1, 0x04]) i2c.sendByte(byte);
    i2c.timing = { clockLow: lowBeforeLateBits, dataHold: us(1.2) };
    i2c.sendByte(0x01);
    i2c.timing = {};
    i2c.stop();
  };
  // The rest of each message is low for 1.5 µs, and holds SDA for 400 ns.
  wake(us(3));
  wake(us(3));
  tb.expectMargin('t_HD_DAT_MAX', ns(500));
  wake(us(1.5));
  tb.expectViolation('t_HD_DAT', { measured: us(1.2), limit: ns(900), count: 2 });
});
