import { testbench, us } from 'max695x-sim';

export default testbench('A CS pulse with no clocks executes the last word again', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x04, 0x11);
  tb.wait(us(450));
  spi.send([]);
  // That word has T set, so the scan starts again.
  tb.expectEqual(
    display.watch(us(100)).map(({ digit }) => digit),
    [0],
    'the next digit',
  );
  tb.expectViolation('empty-frame', { count: 1, message: /0x0411/ });
});
