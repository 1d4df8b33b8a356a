import { WORD_BITS } from '../../rtl/max6950/datasheet.js';
import type { SpiPins } from '../../rtl/max6950/pins.js';
import { toX01, X } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import { counted, hex } from '../../sim/text.js';
import type { Adviser, Monitor } from './rules.js';
import { SpiModeAdvice } from './spi-mode-advice.js';
import type { SpiTransfer } from './transfer.js';

const WORD_MASK = 2 ** WORD_BITS - 1;

export interface SpiMonitor extends Monitor {
  /** The last frame began before the capture did, so part of its word is a guess. */
  readonly wordIsPartial: boolean;
}

/** Turns the pins into frames, and judges their length and clocking. */
export function spiMonitor(
  scope: Scope,
  pins: SpiPins,
  advise: Adviser,
  onTransfer: (transfer: SpiTransfer) => void,
): SpiMonitor {
  const { clk, din, csN } = pins;
  const mode = new SpiModeAdvice(pins, advise);
  const monitor = { sawTraffic: false, wordIsPartial: false, conclude };
  let word = 0;
  let unknownBits = 0;
  let bits = 0;
  let isOpen = csN.isLow;
  let sawStart = false;

  scope.on([csN], () => {
    if (csN.isHigh && isOpen) endFrame();
    if (!csN.isLow || isOpen) return;
    isOpen = true;
    sawStart = csN.fell;
    mode.beginFrame();
  });

  scope.onRising(clk, () => {
    if (!csN.isLow) return;
    const bit = toX01(din.delayed);
    word = ((word << 1) | (bit & 1)) & WORD_MASK;
    unknownBits = ((unknownBits << 1) | (bit === X ? 1 : 0)) & WORD_MASK;
    if (bits++ > 0) mode.clockRose();
  });

  function endFrame(): void {
    monitor.wordIsPartial = !sawStart && bits < WORD_BITS;
    if (bits > 0) {
      monitor.sawTraffic = true;
      onTransfer({ timePs: scope.now, bits, word, ...(unknownBits !== 0 && { unknownBits }) });
    }
    mode.endFrame(bits, word);
    if (bits !== WORD_BITS) judgeLength(bits, hex(word, 4));
    isOpen = false;
    bits = 0;
  }

  function judgeLength(length: number, latched: string): void {
    const size = counted(length, 'bit');
    if (monitor.wordIsPartial) {
      if (length === 0) return;
      advise.give(
        'cut-frame',
        () => `The capture begins inside a frame and has only its last ${size}. Start it earlier.`,
      );
    } else if (length === 0) {
      advise.give(
        'empty-frame',
        () => `CS pulses with no clock, so the chip executes ${latched} again. Keep CS high between frames.`,
      );
    } else if (length < WORD_BITS) {
      const remedy = length === 8 ? 'Keep CS low across both bytes' : 'Send 16 bits while CS is low';
      advise.give(
        'short-frame',
        () => `A frame has ${size}; with older bits, the chip executes ${latched}. ${remedy}.`,
      );
    } else {
      advise.give(
        'long-frame',
        () => `A frame has ${size}, and only the last 16 (${latched}) count. Raise CS after each command.`,
      );
    }
  }

  function conclude(): void {
    mode.conclude();
    if (isOpen && bits > 0) {
      const size = counted(bits, 'bit');
      advise.give(
        'cut-frame',
        () => `The run ends ${size} into a frame. The chip executes a word only when CS rises.`,
      );
    }
    if (!monitor.sawTraffic) {
      advise.give(
        'no-traffic',
        () =>
          'No frame reached the chip: CLK must rise while CS is low, and then CS must rise. Check which signal is which pin.',
      );
    }
  }

  return monitor;
}
