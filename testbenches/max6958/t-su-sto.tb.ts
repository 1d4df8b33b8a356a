import { ns, testbench } from 'max695x-sim';

export default testbench('A STOP comes too soon after SCL rises', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x5b], { stopSetup: ns(600) });
  tb.expectMargin('t_SU_STO', 0);
  i2c.write(0x38, [0x04, 0x01], { stopSetup: ns(599.999) });
  tb.expectViolation('t_SU_STO', { measured: ns(599.999), limit: ns(600), count: 1 });
});
