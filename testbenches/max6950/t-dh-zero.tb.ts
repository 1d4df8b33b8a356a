import { testbench } from 'max695x-sim';

export default testbench('From 3 V up, DIN may change at the very time of the clock edge', (tb) => {
  const { spi, display } = tb.board('max6951', { vplus: 3 });
  spi.timing = { dataHold: 0 };
  spi.write(0x60, 0x5b);
  spi.write(0x04, 0x01);
  tb.zoom(0, tb.now);
  tb.expectMargin('t_DH', 0);
  tb.expectText(display, '5');
});
