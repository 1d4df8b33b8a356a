import { ms, testbench, us } from 'max695x-sim';

// The scan rate; then half a debounce cycle, one and a half, and two, to 0.1 ms.
const PARTS = [
  [1050, 15.2, 45.7, 61.0],
  [781.25, 20.5, 61.4, 81.9],
  [510, 31.4, 94.1, 125.5],
] as const;

export default testbench('How long a press must last, and how late IRQ comes, depends on its luck', (tb) => {
  for (const [scanHz, mayRegister, alwaysRegisters, latestIrq] of PARTS) {
    const { i2c, keys, irq } = tb.board('max6959', { scanHz });
    irq.pullUp();
    i2c.write(0x38, [0x06, 0x58]);
    i2c.write(0x38, [0x04, 0x01]);
    const [started, cycle] = [tb.now, Math.round(ms(32_000) / scanHz)];
    const waitForCycle = (count: number, offset: number): void =>
      tb.wait(started + count * cycle + offset - tb.now);
    const tap = (key: number, length: number): void => {
      keys.press(key);
      tb.spawn(function* () {
        yield ms(length);
        keys.release(key);
      });
    };

    // Keys 0 and 4 are sampled as a cycle starts. Just before that is the best time to press them.
    waitForCycle(1, -us(10));
    tap(0, mayRegister + 0.1);
    tap(4, mayRegister - 0.1);
    waitForCycle(2, ms(1));
    tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0x01], `the lucky keys at ${scanHz} Hz`);

    // Just after it is the worst.
    waitForCycle(3, us(10));
    tap(0, alwaysRegisters + 0.1);
    tap(4, alwaysRegisters - 0.1);
    const took = tb.waitUntil(() => irq.isLow, ms(130));
    tb.expectNear(took, ms(latestIrq), ms(0.1), `the delay of IRQ at ${scanHz} Hz`);
    tb.expectEqual(i2c.writeRead(0x38, [0x08], 1), [0x01], `the unlucky keys at ${scanHz} Hz`);
    i2c.write(0x38, [0x04, 0x00]);
  }
});
