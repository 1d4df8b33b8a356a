import { testbench, us, Z } from 'max695x-sim';

export default testbench('A MAX6950 spends time on digits 5 to 7, but never drives them', (tb) => {
  const { spi, display, chip } = tb.board('max6950');
  let sank = false;
  const upperPins = chip.ledPins.slice(5);
  tb.scope.on(upperPins, () => (sank ||= upperPins.some((pin) => pin.isLow)));

  spi.write(0x02, 0x07);
  spi.write(0x03, 0x07);
  for (let digit = 0; digit < 8; digit++) spi.write(0x60 + digit, 0x7f);
  spi.write(0x04, 0x01);
  tb.wait(us(5 * 200 + 10));
  tb.expectEqual(
    chip.ledPins.every((pin) => pin.value === Z),
    true,
    'every pin floating in slot 5',
  );

  const { text, duty, scanHz } = display.read();
  tb.expectEqual({ text, duty, scanHz, sank }, { text: '88888', duty: 0.5, scanHz: 625, sank: false });
  tb.expectViolation('digit-not-on-part', { count: 3 });
});
