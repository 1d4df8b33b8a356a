import { testbench, X } from 'max695x-sim';

export default testbench('X on DIN is reported, and reaches the register and the pin', (tb) => {
  const { spi, chip } = tb.board('max6951');
  spi.sendBits([0, 1, 1, 0, 0, 0, 0, 0, 0, X, 0, 0, 0, 0, 0, 1]);
  spi.write(0x04, 0x01);
  const { value, unknown } = chip.registers.get(0x20)!;
  tb.expectEqual({ value, unknown }, { value: 0x01, unknown: 0x40 }, 'digit 0');
  tb.expectEqual(chip.ledPins[8]!.value, X, "segment a's pin");
  tb.expectViolation('unknown-input', { count: 1, message: /DIN/ });
  tb.expectViolation('unknown-output');
});
