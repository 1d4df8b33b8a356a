import { ns, testbench, Z } from 'max695x-sim';

export default testbench('Spikes of 49 ns on SCL and SDA are ignored, and one of 50 ns is not', (tb) => {
  const { i2c, pins, register } = tb.board('max6958');
  const spike = (line: typeof pins.scl, width: number): void =>
    tb.spawn(function* () {
      const noise = line.driver();
      // Bit 23 is in the data byte, and is a 1 in 0x3F.
      for (let bit = 0; bit < 23; bit++) yield pins.scl.rising;
      noise.transport(ns(300), 0);
      noise.transport(ns(300) + width, Z);
    });

  i2c.write(0x38, [0x04, 0x01]);
  spike(pins.scl, ns(49));
  i2c.write(0x38, [0x20, 0x3f]);
  spike(pins.sda, ns(49.999));
  i2c.write(0x38, [0x21, 0x3f]);
  tb.expectEqual([0x20, 0x21].map(register), [0x3f, 0x3f], 'the digits');

  // This one is a START and a STOP.
  spike(pins.sda, ns(50));
  i2c.start();
  tb.expectEqual(
    [0x38 << 1, 0x22, 0x3f].map((byte) => i2c.sendByte(byte)),
    [true, true, false],
    'the ACKs',
  );
  i2c.stop();
  tb.expectViolation('t_SU_STA', { measured: ns(300) });
  tb.expectViolation('t_SU_STO', { measured: ns(350) });
  tb.expectViolation('cut-byte');
});
