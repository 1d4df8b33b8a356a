import { testbench } from 'max695x-sim';

export default testbench("Only the chip's own address is acknowledged", (tb) => {
  const { i2c, register } = tb.board('max6958', { address: 0x39 });
  const answering = [...Array(128).keys()].filter((address) => i2c.probe(address));
  tb.expectEqual(answering, [0x39], 'the addresses that answer');

  i2c.start();
  tb.expectEqual(
    [0x38 << 1, 0x02, 0x3f].map((byte) => i2c.sendByte(byte)),
    [false, false, false],
    'the ACKs',
  );
  i2c.stop();
  tb.expectEqual(register(0x02), 0x04, 'the intensity');
  i2c.write(0x39, [0x04, 0x01]);
});
