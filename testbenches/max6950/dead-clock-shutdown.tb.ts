import { kHz, ms, seconds, testbench, us } from 'max695x-sim';

export default testbench('The fail-safe stops in shutdown', (tb) => {
  const { spi } = tb.board('max6951', { osc: tb.clock('osc') });
  tb.wait(ms(1));
  spi.write(0x04, 0x01);
  const enabled = tb.now;
  tb.wait(us(100));
  spi.write(0x04, 0x00);
  tb.wait(ms(1));
  // 103 µs out of shutdown has room for seven periods of 75.5 kHz.
  tb.expectViolation('dead-clock', { count: 7, at: enabled + seconds(1 / kHz(75.5)) });
});
