import { MHz, ns, testbench, us } from 'max695x-sim';

export default testbench('The scan holds its place in shutdown, even while an external clock runs', (tb) => {
  const { spi, display } = tb.board('max6951', { osc: tb.clock('osc', MHz(4)) });
  spi.write(0x02, 0x07);
  spi.write(0x04, 0x01);
  const started = tb.now;
  tb.wait(us(430));
  spi.write(0x04, 0x00);
  const ranFor = tb.now - started;

  tb.wait(us(777));
  spi.write(0x04, 0x01);
  const resumed = tb.now;
  const [rest, next] = display.watch(us(300));
  tb.expectEqual([rest?.digit, next?.digit], [2, 3], 'the digits after the pause');
  // Digit 3 is due after 600 µs of running time, give or take an OSC cycle.
  tb.expectNear(ranFor + next!.startPs - resumed, us(600), ns(250), 'the running time');
});
