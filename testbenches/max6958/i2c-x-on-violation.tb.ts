import { kHz, ms, ns, testbench } from 'max695x-sim';

export default testbench('With the switch on, a violated bit becomes X', (tb) => {
  const { i2c, chip } = tb.board('max6958', { xOnViolation: true });
  i2c.timing = { clockHz: kHz(100) };
  i2c.write(0x38, [0x04, 0x01]);
  i2c.start();
  for (const byte of [0x38 << 1, 0x01]) i2c.sendByte(byte);
  i2c.timing = { clockHz: kHz(100), dataSetup: ns(60) };
  i2c.sendByte(0b0000_0110);
  i2c.timing = {};
  i2c.stop();
  const { value, unknown } = chip.registers.get(0x01)!;
  tb.expectEqual({ value, unknown }, { value: 0b0010, unknown: 0b0101 }, 'the decode mode');
  tb.expectViolation('t_SU_DAT', { measured: ns(60) });
  tb.wait(ms(2));
  tb.expectViolation('unknown-output');
});
