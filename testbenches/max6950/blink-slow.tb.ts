import { ms, ns, seconds, testbench, us } from 'max695x-sim';

export default testbench('A whole slow blink: P0 for 1 s, then P1 for 1 s', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x03, 0x03);
  // Table 18: off, first half, second half, always.
  [0x21, 0x42, 0x63].forEach((address) => spi.write(address, 0x7f));
  spi.write(0x04, 0x09);
  const started = tb.now;

  const pulses = display.watch(ms(2010));
  const litAt = (digit: number): number[] =>
    pulses.filter((pulse) => pulse.digit === digit && pulse.segments).map(({ startPs }) => startPs - started);
  // A digit comes round every 800 µs: 1250 times in a second, and 13 times more in the last 10 ms.
  tb.expectEqual(
    [0, 1, 2, 3].map((digit) => litAt(digit).length),
    [0, 1263, 1250, 2512],
    'the lit slots',
  );
  tb.expectNear(litAt(2)[0]!, seconds(1) + us(400), ns(250), 'the first light from P1');
  tb.expectNear(litAt(1)[1250]!, seconds(2) + us(200), ns(250), 'the return of P0');
});
