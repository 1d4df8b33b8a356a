import { MHz, ms, testbench, us } from 'max695x-sim';

export default testbench('Two chips on one clock show eleven digits, brought into phase with T', (tb) => {
  const osc = tb.clock('osc', MHz(4));
  const left = tb.board('max6950', { osc });
  const right = tb.board('max6951', { osc, sharesBusWith: left });
  for (const [{ spi }, digits] of [
    [left, '01234'],
    [right, '56789A'],
  ] as const) {
    spi.write(0x01, 0xff);
    spi.write(0x03, 0x05); // both scan six digits, so that they are equally bright
    [...digits].forEach((value, digit) => spi.write(0x60 + digit, parseInt(value, 16)));
    spi.write(0x04, 0x01);
    tb.wait(us(333));
  }
  const [leftDigit0, rightDigit0] = [left.chip.ledPins[0]!, right.chip.ledPins[0]!];
  const inPhase = (): boolean => {
    tb.waitUntil(() => !leftDigit0.isLow, ms(2));
    tb.waitUntil(() => leftDigit0.isLow, ms(2));
    return rightDigit0.isLow;
  };
  tb.expectEqual(inPhase(), false, 'being in phase before T');

  // With both chips selected, one frame reaches the two at once.
  tb.spawn(function* () {
    yield left.pins.csN.falling;
    right.pins.csN.set(0);
    yield left.pins.csN.rising;
    right.pins.csN.set(1);
  });
  left.spi.write(0x04, 0x11);
  tb.wait(ms(10));
  tb.expectEqual(inPhase(), true, 'being in phase after T');

  const [first, second] = [left.display.read(), right.display.read()];
  tb.expectEqual((first.text + second.text).trimEnd(), '0123456789A', 'the display');
  tb.expectEqual(first.brightness, second.brightness, 'the brightness on the left');
});
