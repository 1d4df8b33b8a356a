import { ns, testbench } from 'max695x-sim';

export default testbench('SDA changes too soon after SCL falls', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x5b], { dataHold: ns(300) });
  tb.expectMargin('t_HD_DAT', 0);
  i2c.write(0x38, [0x04, 0x01], { dataHold: ns(299.999) });
  tb.expectViolation('t_HD_DAT', { measured: ns(299.999), limit: ns(300) });
});
