import { testbench, Z } from 'max695x-sim';

export default testbench('Shutdown floats the pins, keeps the data and still takes writes', (tb) => {
  const { spi, display, chip } = tb.board('max6951');
  spi.write(0x01, 0xff);
  spi.write(0x02, 0x0f);
  spi.write(0x03, 0x01);
  spi.write(0x60, 4);
  spi.write(0x04, 0x01);
  tb.expectText(display, '40');

  spi.write(0x04, 0x00);
  tb.expectEqual(
    chip.ledPins.every((pin) => pin.value === Z),
    true,
    'every pin floating',
  );
  spi.write(0x61, 2);
  tb.expectText(display, '');
  spi.write(0x04, 0x01);
  tb.expectText(display, '42');
});
