import { testbench, us } from 'max695x-sim';

export default testbench('The first slot after power-up is a whole one: 200 µs at 4 MHz', (tb) => {
  const { spi, display } = tb.board('max6951');
  spi.write(0x04, 0x01);
  const [first, second] = display.watch(us(300));
  tb.expectEqual(
    [first!.widthPs, second!.startPs - first!.startPs],
    [us(200 / 16), us(200)],
    'pulse and slot',
  );
});
