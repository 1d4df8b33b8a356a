import { ms, testbench, Z } from 'max695x-sim';

export default testbench('The chip starts in shutdown, blank, with five digits at 1/16', (tb) => {
  const { spi, display, chip, register } = tb.board('max6951');
  tb.expectEqual([0x01, 0x02, 0x03, 0x04, 0x07].map(register), [0, 0, 4, 0, 0], 'Table 4');
  tb.expectEqual(display.watch(ms(2)), [], 'the light in shutdown');
  tb.expectEqual(
    chip.ledPins.every((pin) => pin.value === Z),
    true,
    'every pin floating',
  );

  spi.write(0x04, 0x01);
  const firstScan = display.watch(ms(1)).map(({ digit, segments }) => [digit, segments]);
  tb.expectEqual(
    firstScan,
    [0, 1, 2, 3, 4].map((digit) => [digit, 0]),
    'the first scan',
  );
  tb.expectEqual(display.read().duty, 1 / 16, 'the duty');
});
