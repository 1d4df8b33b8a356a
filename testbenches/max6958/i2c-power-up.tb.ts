import { ms, testbench } from 'max695x-sim';

export default testbench('The registers read back as Table 9 says, and the display is dark', (tb) => {
  const { i2c, display } = tb.board('max6959');
  tb.expectEqual(i2c.read(0x38, 5), [0, 0x00, 0x04, 0x03, 0x02], 'registers 0 to 4, from a pointer at 0');
  // GPIO reads 0x80 and the two pulled-up inputs.
  tb.expectEqual(i2c.writeRead(0x38, [0x06], 3), [0x86, 0, 0], 'registers 6 to 8');
  tb.expectEqual(i2c.writeRead(0x38, [0x20], 5), [0, 0, 0, 0, 0], 'the digits and segments');
  tb.expectEqual(display.watch(ms(2)), [], 'the light in shutdown');

  i2c.write(0x38, [0x04, 0x01]);
  tb.expectEqual(display.read().duty, 5 / 64, 'the duty');
});
