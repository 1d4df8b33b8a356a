import { testbench } from 'max695x-sim';

export default testbench('No clock interval spans a STOP, and the next START is not a repeated one', (tb) => {
  const { i2c, chip } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x5b]);
  i2c.write(0x38, [0x04, 0x01]);
  const timesChecked = (name: string): number => chip.timing().find(({ symbol }) => symbol === name)!.checked;
  // Each message has three bytes of nine clocks, and SCL rises once more for its STOP.
  tb.expectEqual(['t_LOW', 't_HIGH', 'f_SCL'].map(timesChecked), [56, 54, 54], 'the clock intervals');
  tb.expectEqual(['t_HD_STA', 't_SU_STO', 't_BUF', 't_SU_STA'].map(timesChecked), [2, 2, 1, 0], 'the others');
});
