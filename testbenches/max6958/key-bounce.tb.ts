import { ms, testbench } from 'max695x-sim';

export default testbench('A bouncing key is reported once', (tb) => {
  const { i2c, keys } = tb.board('max6959', { bounceSeed: 7 });
  i2c.write(0x38, [0x06, 0x98]);
  i2c.write(0x38, [0x04, 0x01]);
  tb.spawn(function* () {
    // Each bounce spans a sample: they are 20.48 ms apart.
    yield ms(15);
    keys.press(2, { bounce: ms(12) });
    yield ms(140);
    keys.release(2, { bounce: ms(12) });
  });

  const reports: number[] = [];
  while (tb.now < ms(300)) {
    tb.wait(ms(10));
    reports.push(...i2c.writeRead(0x38, [0x08], 1).filter(Boolean));
  }
  tb.expectEqual(reports, [0x04], 'the reports');
});
