import { testbench } from 'max695x-sim';

export default testbench('Four digits and two discrete LEDs, at half brightness', (tb) => {
  const { i2c, display } = tb.board('max6958');
  i2c.write(0x38, [0x01, 0x0f, 0x1f, 0x03, 0x01]); // decode, intensity 32/64, four digits, on
  i2c.write(0x38, [0x20, 1, 2, 3, 0xd, 0b0010_0001]); // the digits, then SEG5 and SEG0

  const { text, discrete, duty, scanHz } = display.read();
  tb.expectEqual(
    { text, discrete, duty, scanHz },
    { text: '123d', discrete: 0x21, duty: 0.5, scanHz: 781.25 },
  );
});
