import { MHz, ns, testbench, us, type Clock, type Scope, type SpiPins } from 'max695x-sim';

/** Sends words one after the other. SCLK toggles on every `divider`th edge of the system clock. */
function spiMaster(scope: Scope, clock: Clock, divider: number, pins: SpiPins, words: number[]): void {
  const index = scope.vector('index', 8);
  const phase = scope.vector('phase', 6);
  scope.on([scope.everyNth(divider, [clock])], () => {
    const word = words[index.value];
    if (word === undefined) return;
    const sending = phase.value < 32;
    pins.csN.set(phase.value > 32);
    pins.clk.set(sending && phase.value % 2 === 1);
    if (sending) pins.din.set(((word >> (15 - (phase.value >> 1))) & 1) === 1);
    phase.set(phase.value === 34 ? 0 : phase.value + 1);
    if (phase.value === 34) index.set(index.value + 1);
  });
}

export default testbench('From 100 MHz, a divider of 2 is fine and one of 1 breaks t_CH', (tb) => {
  const clock = tb.clock('system', MHz(100));
  const good = tb.board('max6951', { name: 'good' });
  const bad = tb.board('max6951', { name: 'bad' });
  spiMaster(tb.scope.child('by_two'), clock, 2, good.pins, [0x6077, 0x0401]);
  spiMaster(tb.scope.child('by_one'), clock, 1, bad.pins, [0x6077, 0x0401]);
  tb.wait(us(2));

  tb.expectText(good.display, 'A');
  tb.expectEqual(good.chip.findings.list(), []);
  tb.expectViolation('t_CH', { measured: ns(10), limit: ns(19) });
  tb.expectViolation('t_CL');
  tb.expectViolation('t_CP');
});
