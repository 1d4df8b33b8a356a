import { ns, testbench } from 'max695x-sim';

export default testbench('A repeated START comes too soon after SCL rises', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.writeRead(0x38, [0x04, 0x01], 1, { startSetup: ns(600) });
  tb.expectMargin('t_SU_STA', 0);
  i2c.writeRead(0x38, [0x04], 1, { startSetup: ns(599.999) });
  tb.expectViolation('t_SU_STA', { measured: ns(599.999), limit: ns(600), count: 1 });
});
