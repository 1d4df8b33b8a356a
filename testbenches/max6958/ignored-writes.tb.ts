import { testbench } from 'max695x-sim';

export default testbench(
  'Writes to reserved, read-only and missing registers are acknowledged and ignored',
  (tb) => {
    const plain = tb.board('max6958');
    const keyed = tb.board('max6959', { address: 0x39, sharesBusWith: plain });
    const { i2c } = plain;
    i2c.write(0x38, [0x04, 0x01, 0xff, 0xff]);
    tb.expectEqual(i2c.writeRead(0x38, [0x05], 2), [0, 0], "the MAX6958's registers 5 and 6");
    tb.expectViolation('reserved-register', { count: 1 });
    tb.expectViolation('undefined-register', { count: 1, message: /0x06.*MAX6959/ });

    i2c.write(0x39, [0x04, 0x01]);
    for (const address of [0x08, 0x0c]) i2c.write(0x39, [address, 0xff]);
    tb.expectEqual([0x08, 0x0c].map(keyed.register), [0, 0], 'the key registers');
    tb.expectViolation('read-only-register', { count: 2 });
  },
);
