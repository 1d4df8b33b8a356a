import { seconds, testbench, us } from 'max695x-sim';

export default testbench('With B set, a blink takes 1 s', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x01, 0xff);
  spi.write(0x03, 0x03);
  [1, 0x82, 3, 4].forEach((value, digit) => spi.write(0x60 + digit, value));
  spi.write(0x41, 2);
  spi.write(0x04, 0x0d);

  const blink = display.readBlink();
  tb.expectEqual(
    blink?.pictures.map(({ text }) => text.trimEnd()),
    ['12.34', '1234'],
    'the two pictures',
  );
  tb.expectNear(blink!.periodPs, seconds(1), us(800), 'the period');
});
