import { ADDRESS, isRegister, WORD_BITS } from '../../rtl/max6950/datasheet.js';
import type { SpiPins } from '../../rtl/max6950/pins.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Time } from '../../sim/kernel/time.js';
import type { Adviser } from './rules.js';

const isCommand = (word: number): boolean => word >> 8 !== ADDRESS.noOp && isRegister(word >> 8);

/**
 * Spots modes 1 and 2, in which DIN changes on the rising edge. A correct master with a tiny hold time
 * does that too, so the frames must also make at least as much sense when read on the falling edge.
 */
export function spiModeAdvice(scope: Scope, { clk, din, csN }: SpiPins, advise: Adviser): () => void {
  /** The word as read on either edge, and how often DIN changed just after, with, or away from a rise. */
  const frame = { rises: 0, onRise: 0, onFall: 0, afterRise: 0, withRise: 0, elsewhere: 0, idlesHigh: false };
  const last = { rise: NaN as Time, change: NaN as Time };
  const suspects = { count: 0, first: 0 as Time, mode: 0, validOnRise: 0, validOnFall: 0, certain: false };
  let sawProperFrame = false;

  scope.on([clk, din, csN], () => {
    if (csN.fell) beginFrame();
    else if (csN.rose) endFrame();
    if (!csN.isLow) return;
    if (clk.rose) clockRose();
    else if (clk.fell) clockFell();
    if (din.fired) last.change = scope.now;
  });

  function beginFrame(): void {
    frame.rises = frame.onRise = frame.onFall = frame.afterRise = frame.withRise = frame.elsewhere = 0;
    frame.idlesHigh = clk.isHigh;
    last.change = NaN;
  }

  function clockRose(): void {
    if (frame.rises > 0 && last.change === scope.now) frame.withRise++;
    else if (frame.rises > 0 && last.change < scope.now) frame.elsewhere++;
    frame.rises++;
    frame.onRise = (frame.onRise << 1) | (din.delayed & 1);
    last.rise = scope.now;
    last.change = NaN;
  }

  function clockFell(): void {
    frame.onFall = (frame.onFall << 1) | (din.delayed & 1);
    if (frame.rises > 0 && 2 * (last.change - last.rise) < scope.now - last.rise) {
      frame.afterRise++;
      last.change = NaN;
    }
  }

  function endFrame(): void {
    sawProperFrame ||= frame.elsewhere > 0;
    if (frame.rises !== WORD_BITS || frame.afterRise + frame.withRise === 0 || frame.elsewhere > 0) return;
    if (suspects.count++ === 0) Object.assign(suspects, { first: scope.now, mode: frame.idlesHigh ? 2 : 1 });
    suspects.validOnRise += Number(isCommand(frame.onRise));
    suspects.validOnFall += Number(isCommand(frame.onFall));
    suspects.certain ||= frame.afterRise > 0;
  }

  return () => {
    const { count, first, mode, validOnRise, validOnFall, certain } = suspects;
    if (validOnFall === 0 || validOnFall < validOnRise || (!certain && sawProperFrame)) return;
    // Within one sample, an analyser cannot tell the wrong mode from a short setup time.
    const message = certain
      ? `DIN changes as CLK rises, as in SPI mode ${mode}, so words can be read one bit off. Use mode 0 or 3.`
      : `DIN always changes in the same sample as CLK rises, which may be SPI mode ${mode}. Make sure of mode 0 or 3.`;
    const details = { timePs: first, severity: certain ? undefined : ('note' as const) };
    for (let i = 0; i < count; i++) advise.give('wrong-spi-mode', () => message, details);
  };
}
