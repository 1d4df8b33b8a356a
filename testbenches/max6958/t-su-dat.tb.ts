import { kHz, ns, testbench } from 'max695x-sim';

export default testbench('SDA changes too close before SCL rises', (tb) => {
  const { i2c } = tb.board('max6958');
  // At this rate a late change is not also too long a hold.
  i2c.timing = { clockHz: kHz(100) };
  i2c.write(0x38, [0x20, 0x5b], { dataSetup: ns(100) });
  tb.expectMargin('t_SU_DAT', 0);
  i2c.write(0x38, [0x04, 0x01], { dataSetup: ns(99.999) });
  tb.expectViolation('t_SU_DAT', { measured: ns(99.999), limit: ns(100) });
});
