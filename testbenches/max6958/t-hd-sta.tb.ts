import { ns, testbench } from 'max695x-sim';

export default testbench('SCL falls too soon after a START', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.writeRead(0x38, [0x20], 1, { startHold: ns(600) });
  tb.expectMargin('t_HD_STA', 0);
  i2c.write(0x38, [0x04, 0x01], { startHold: ns(599.999) });
  tb.expectViolation('t_HD_STA', { measured: ns(599.999), limit: ns(600), count: 1 });
});
