import { testbench } from 'max695x-sim';

export default testbench('RSET and CSET must give 1 to 8 MHz', (tb) => {
  // With 56 kΩ and 3 pF of stray capacitance, 117 pF gives 1 MHz and 12 pF gives 8 MHz.
  const isReported = (cset: number): boolean => {
    const { spi, chip } = tb.board('max6951', { cset });
    spi.write(0x04, 0x01);
    return chip.findings.list().some(({ rule }) => rule === 'oscillator-range');
  };
  tb.expectEqual(
    [118e-12, 117e-12, 12e-12, 11.9e-12].map(isReported),
    [true, false, false, true],
    'the warnings',
  );
  tb.expectViolation('oscillator-range', { count: 2, message: /give 99\d.* kHz.* 1 MHz to 8 MHz/ });
});
