import { ns, testbench } from 'max695x-sim';

export default testbench('With the switch on, a violated bit becomes X', (tb) => {
  const plain = tb.board('max6951', { name: 'plain' });
  const wary = tb.board('max6951', { name: 'wary', xOnViolation: true });
  for (const { spi } of [plain, wary]) {
    spi.write(0x04, 0x01);
    spi.write(0x61, 0x7e, { csHold: ns(2) });
  }
  tb.expectEqual(plain.chip.registers.get(0x21)!.unknown, 0, 'the X bits with the switch off');
  tb.expectEqual(wary.chip.registers.get(0x21)!.unknown, 0x01, 'the X bits with the switch on');
  tb.expectViolation('t_CSH', { count: 2 });

  // Here the first bit of the address is spoilt, so the word is lost.
  wary.spi.write(0x02, 0x0f, { csSetup: ns(9) });
  tb.expectEqual(wary.register(0x02), 0, 'the intensity');
  tb.expectViolation('t_CSS', { count: 1 });
});
