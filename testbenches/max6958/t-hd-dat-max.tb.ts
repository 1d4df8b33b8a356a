import { kHz, ns, testbench, us } from 'max695x-sim';

export default testbench('Above 100 kHz, SDA changes too late after SCL falls', (tb) => {
  const { i2c } = tb.board('max6958');
  i2c.write(0x38, [0x02, 0x1f], { clockHz: kHz(100), dataHold: us(3) });
  i2c.write(0x38, [0x20, 0x5b], { dataHold: ns(900) });
  tb.expectMargin('t_HD_DAT_MAX', 0);
  i2c.write(0x38, [0x04, 0x01], { dataHold: ns(900.001) });
  tb.expectViolation('t_HD_DAT', { measured: ns(900.001), limit: ns(900) });
});
