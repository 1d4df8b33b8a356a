import { testbench } from 'max695x-sim';

export default testbench('Of a long frame, the last 16 bits count', (tb) => {
  const { spi, register } = tb.board('max6951');
  spi.write(0x04, 0x01);
  spi.send([0x60, 0x11, 0x61, 0x22]);
  tb.expectEqual([0x20, 0x21].map(register), [0, 0x22], 'the digits');
  tb.expectViolation('long-frame', { count: 1 });
});
