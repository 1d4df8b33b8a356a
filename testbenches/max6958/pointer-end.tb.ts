import { testbench } from 'max695x-sim';

export default testbench('The pointer stops at 0x7F, and bit 7 of a command is dropped', (tb) => {
  const { i2c, register } = tb.board('max6958');
  i2c.write(0x38, [0x7e, 0x0f, 0x0f, 0x0f, 0x0f, 0x0f]);
  tb.expectEqual([0x01, 0x02].map(register), [0x00, 0x04], 'the registers that a wrap would hit');
  tb.expectEqual(i2c.read(0x38, 5), [0, 0, 0, 0, 0], 'reads at the end');

  i2c.write(0x38, [0x84, 0x01]);
  tb.expectEqual(register(0x04), 0x01, 'the configuration');
  tb.expectViolation('undefined-register', { count: 6, message: /0x7E, 0x7F, 0x84.*Bit 7/ });
});
