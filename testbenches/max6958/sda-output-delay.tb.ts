import { ns, testbench, us } from 'max695x-sim';

export default testbench(
  'The chip moves SDA 300 ns after SCL falls, and that is not held against the master',
  (tb) => {
    const { i2c, pins } = tb.board('max6958');
    i2c.timing = { dataHold: ns(500) };
    i2c.write(0x38, [0x04, 0x01]);
    i2c.start();
    for (const bit of '01110001') i2c.clockBit(bit === '1');
    tb.expectEqual(
      tb.waitUntil(() => pins.sda.isLow, us(1)),
      ns(300),
      'the delay of the ACK',
    );
    i2c.clockBit(true);
    i2c.receiveByte(false);
    i2c.stop();
    tb.expectMargin('t_HD_DAT', ns(200));
  },
);
