import { ADDRESS, GPIO_REGISTER } from '../../rtl/max6958/datasheet.js';
import { ACK_BIT, LAST_DATA_BIT, PHASE } from '../../rtl/max6958/framer.js';
import type { I2cChip } from '../../rtl/max6958/max6958.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { hex } from '../../sim/text.js';
import type { Adviser } from './rules.js';

/** Bits of a MAX6959 that follow its key and input pins, which a bus capture does not hold. */
const LIVE_BITS = new Map<number, number>([
  [ADDRESS.gpio, ~GPIO_REGISTER.mask],
  [ADDRESS.keyDebounced, 0xff],
  [ADDRESS.keyPressed, 0xff],
]);

/** Compares what the model answers with what the captured device did. A floating line holds no answer. */
export function mismatchAdvice({ scope, probe, inputs }: I2cChip, capturedSda: Wire, advise: Adviser): void {
  const { bus, frame, addressed, pointer, outgoing } = probe;
  let captured = 0;

  scope.on([bus.scl.rising.when(() => addressed.isHigh && frame.targetSends.isHigh)], () => {
    const isDriven = capturedSda.value === 0 || capturedSda.value === 1;
    if (frame.phase.value !== PHASE.read) {
      if (capturedSda.value === 1) advise.give('ack-mismatch', () => NO_ACK);
      return;
    }
    const bit = LAST_DATA_BIT - 1 - (frame.bit.value % ACK_BIT);
    captured = ((captured << 1) | (isDriven ? capturedSda.value : (outgoing.value >> bit) & 1)) & 0xff;
    if (bit === 0 && captured !== outgoing.value) reportRead(pointer.value, captured, outgoing.value);
  });

  function reportRead(address: number, real: number, model: number): void {
    const live = inputs.length > 0 ? (LIVE_BITS.get(address) ?? 0) : 0;
    const facts = `Register ${hex(address)} reads ${hex(real)} in the capture and ${hex(model)} in the model.`;
    if (((real ^ model) & ~live) === 0) {
      advise.give(
        'read-mismatch',
        () => `${facts} That is to be expected: the model sees no keys or inputs.`,
        { severity: 'note' },
      );
    } else {
      advise.give(
        'read-mismatch',
        () => `${facts} Check the part given to --chip, and give earlier writes with --preset.`,
      );
    }
  }
}

const NO_ACK =
  'The captured device does not acknowledge where the chip would. Check its supply, its wiring and its ' +
  'address: the A version has 0x38 and the B version 0x39.';
