import { ns, testbench, us } from 'max695x-sim';

export default testbench(
  'A digit past a lowered scan limit finishes its slot, and then digit 0 follows',
  (tb) => {
    const { spi, display } = tb.board('max6951');
    spi.write(0x03, 0x07);
    spi.write(0x04, 0x01);
    const started = tb.now;
    tb.wait(us(5 * 200 + 50));
    spi.write(0x03, 0x01);

    const pulses = display.watch(us(600));
    tb.expectEqual(
      pulses.map(({ digit }) => digit),
      [0, 1, 0],
      'the digits',
    );
    tb.expectNear(pulses[0]!.startPs - started, us(6 * 200), ns(250), "the end of digit 5's slot");
  },
);
