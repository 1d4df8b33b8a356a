import { testbench } from 'max695x-sim';

export default testbench(
  'A burst write and a burst read step the pointer, and unused bits read as 0',
  (tb) => {
    const { i2c } = tb.board('max6958');
    i2c.write(0x38, [0x01, 0xf5, 0xea, 0xff, 0xdd]);
    i2c.write(0x38, [0x20, 0x91, 0x22, 0x33, 0x44, 0xa5]);
    tb.expectEqual(i2c.writeRead(0x38, [0x00], 8), [0, 0x05, 0x2a, 0x03, 0x01, 0, 0, 0], 'registers 0 to 7');
    tb.expectEqual(
      i2c.writeRead(0x38, [0x20], 6),
      [0x11, 0x22, 0x33, 0x44, 0xa5, 0],
      'registers 0x20 to 0x25',
    );
    tb.expectViolation('unused-bits', { count: 5 });
  },
);
