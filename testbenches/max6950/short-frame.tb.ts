import { testbench } from 'max695x-sim';

export default testbench('A short frame is topped up with bits of the frame before', (tb) => {
  const { spi, register } = tb.board('max6951');
  spi.write(0x04, 0x01);
  spi.write(0x60, 0x61);
  spi.send([0x4f]);
  tb.expectEqual([0x20, 0x21].map(register), [0x61, 0x4f], 'the digits');
  tb.expectViolation('short-frame', { count: 1, message: /0x614F/ });
});
