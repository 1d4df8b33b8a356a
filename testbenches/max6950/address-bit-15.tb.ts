import { ns, testbench, us } from 'max695x-sim';

export default testbench('0x84 is not the configuration register, so its T and R bits do nothing', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x60, 0x37);
  spi.write(0x04, 0x01);
  const started = tb.now;
  tb.wait(us(450));

  spi.write(0x84, 0x31);
  const [next] = display.watch(us(200));
  tb.expectEqual(next?.digit, 3, 'the next digit');
  tb.expectNear(next!.startPs - started, us(600), ns(250), 'its start');
  tb.expectText(display, 'H');
  tb.expectViolation('undefined-register', { count: 1, message: /0x84/ });
});
