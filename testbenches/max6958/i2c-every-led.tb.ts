import { testbench } from 'max695x-sim';

export default testbench('Each of the 36 LEDs lights alone, through the pins of Table 1', (tb) => {
  const { i2c, display } = tb.board('max6958');
  i2c.write(0x38, [0x04, 0x01]);
  [7, 7, 7, 7, 8].forEach((leds, register) => {
    for (let bit = 0; bit < leds; bit++) {
      const bytes = [0, 0, 0, 0, 0].with(register, 1 << bit);
      i2c.write(0x38, [0x20, ...bytes]);
      const { segments, discrete } = display.read();
      tb.expectEqual([...segments, discrete], bytes, 'the lit LEDs');
    }
  });
});
