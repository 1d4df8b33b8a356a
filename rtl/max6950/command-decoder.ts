import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { writePort, type WritePort } from '../common/write-port.js';
import { ADDRESS, CONFIG, registerName } from './datasheet.js';
import type { Latch } from './latch.js';

export interface Command {
  readonly writes: WritePort;
  /** The T and R bits, which act once and are not stored. */
  readonly clearTiming: Wire;
  readonly clearDigits: Wire;
}

/** Splits the latched word into address and data. A word with X in its address is not executed. */
export function commandDecoder(scope: Scope, { word, loaded }: Latch): Command {
  const writes = writePort(scope, registerName);
  const clearTiming = scope.wire('clear_timing');
  const clearDigits = scope.wire('clear_digits');
  scope.on([loaded], () => {
    const executes = loaded.isHigh && word.unknown >> 8 === 0;
    const configures = executes && word.value >> 8 === ADDRESS.configuration;
    writes.address.set(word.value >> 8, word.unknown >> 8);
    writes.data.set(word.value, word.unknown);
    writes.strobe.set(executes);
    clearTiming.set(configures && (word.value & CONFIG.T) !== 0);
    clearDigits.set(configures && (word.value & CONFIG.R) !== 0);
  });
  return { writes, clearTiming, clearDigits };
}
