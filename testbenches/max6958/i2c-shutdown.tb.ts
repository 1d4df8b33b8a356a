import { testbench, Z } from 'max695x-sim';

export default testbench('Shutdown floats the pins, keeps the data and still takes writes', (tb) => {
  const { i2c, display, chip } = tb.board('max6958');
  i2c.write(0x38, [0x20, 0x33]);
  i2c.write(0x38, [0x02, 0x3f, 0x03, 0x01]);
  tb.expectText(display, '4');

  i2c.write(0x38, [0x04, 0x00]);
  tb.expectEqual(
    chip.ledPins.every((pin) => pin.value === Z),
    true,
    'every pin floating',
  );
  i2c.write(0x38, [0x21, 0x6d]);
  tb.expectText(display, '');
  i2c.write(0x38, [0x04, 0x01]);
  tb.expectText(display, '42');
});
