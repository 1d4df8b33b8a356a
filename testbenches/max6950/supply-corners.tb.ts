import { ns, testbench } from 'max695x-sim';

const SHORTEST_CLOCK = [
  [5.5, ns(38.4)],
  [3, ns(38.4)],
  [2.99, ns(50)],
  [2.7, ns(50)],
  [2.69, ns(200)],
] as const;

export default testbench('The shortest CLK period steps up below 3 V, and again below 2.7 V', (tb) => {
  for (const [vplus, period] of SHORTEST_CLOCK) {
    const { spi, chip } = tb.board('max6951', { vplus });
    spi.write(0x04, 0x01, { clockHigh: period / 2, clockLow: period / 2 });
    const clock = chip.timing().find(({ symbol }) => symbol === 't_CP');
    tb.expectEqual(clock?.marginPs, 0, `the margin at ${vplus} V`);
  }
  tb.expectViolation('low-supply', { count: 1, message: /2\.69 V.* 2\.7 V/ });
});
