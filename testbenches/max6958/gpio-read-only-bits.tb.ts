import { testbench } from 'max695x-sim';

export default testbench(
  'D2 to D0 of the GPIO register show the inputs and IRQ, whatever is written',
  (tb) => {
    const { i2c, input1, input2 } = tb.board('max6959');
    input1.driver(0);
    input2.driver(0);
    i2c.write(0x38, [0x06, 0xff]);
    tb.expectEqual(i2c.writeRead(0x38, [0x06], 1), [0xf8], 'the GPIO register');
    i2c.write(0x38, [0x04, 0x01]);
  },
);
