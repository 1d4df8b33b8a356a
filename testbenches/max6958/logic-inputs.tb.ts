import { ms, testbench } from 'max695x-sim';

export default testbench('INPUT1 and INPUT2 are pulled up, and read back even in shutdown', (tb) => {
  const { i2c, input1, input2 } = tb.board('max6959');
  const [first, second] = [input1.driver(), input2.driver()];
  const levels = (): number => i2c.writeRead(0x38, [0x06], 1)[0]! & 0b110;
  tb.expectEqual(levels(), 0b110, 'open inputs');
  first.set(0);
  tb.expectEqual(levels(), 0b100, 'INPUT1 low');
  first.set(1);
  second.set(0);
  tb.expectEqual(levels(), 0b010, 'INPUT2 low');
  tb.zoom(0, tb.now);

  i2c.write(0x38, [0x04, 0x01]);
  tb.wait(ms(90));
  tb.expectEqual(i2c.writeRead(0x38, [0x08], 5), [0, 0, 0, 0, 0], 'the keys, with keyscan off');
});
