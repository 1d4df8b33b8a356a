import { testbench } from 'max695x-sim';

export default testbench('64 intensities, of which the top two are both 63/64', (tb) => {
  const { i2c, display } = tb.board('max6958');
  i2c.write(0x38, [0x03, 0x00, 0x01]);
  for (let intensity = 0; intensity < 64; intensity++) {
    i2c.write(0x38, [0x02, intensity]);
    tb.expectEqual(
      display.read().duty,
      intensity === 63 ? 63 / 64 : (intensity + 1) / 64,
      `the duty at ${intensity}`,
    );
  }
});
