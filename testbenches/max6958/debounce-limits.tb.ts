import { ms, testbench } from 'max695x-sim';

export default testbench('The slowest and the fastest part debounce within 30.3 to 63 ms', (tb) => {
  for (const [scanHz, debounce] of [
    [510, ms(63)],
    [781.25, ms(41)],
    [1050, ms(30.3)],
  ] as const) {
    const { i2c, keys, irq } = tb.board('max6959', { scanHz });
    irq.pullUp();
    keys.press(0);
    i2c.write(0x38, [0x06, 0x58]);
    i2c.write(0x38, [0x04, 0x01]);
    const took = tb.waitUntil(() => irq.isLow, ms(63));
    tb.expectEqual(took >= ms(30.3), true, 'taking 30.3 ms or more');
    tb.expectNear(took, debounce, ms(0.3), `the debounce time at ${scanHz} Hz`);
  }
});
