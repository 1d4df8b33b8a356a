import type { I2cMonitor } from '../i2c-monitor.js';
import { guessOf, type Evidence, type Inquiry } from './hypothesis.js';
import { i2cHypothesesFor, writesIn } from './i2c-hypotheses.js';
import { outcomeOf, senseOf, trafficOf } from './program.js';
import { i2cUndersampled } from './undersampled.js';

/** Undoes each mistake in turn, and keeps those that the messages bear out. */
export function searchI2c(evidence: Evidence, { sample }: I2cMonitor): Inquiry {
  const { board, before } = evidence;
  const guesses = i2cHypothesesFor(evidence).flatMap((hypothesis) => {
    const meant = hypothesis.undo(sample, evidence);
    if (meant === undefined) return [];
    if (meant.length === 0)
      return [{ rule: hypothesis.rule, message: `${hypothesis.what}. ${hypothesis.fix}.` }];
    return [guessOf(hypothesis, outcomeOf(board, [...before, ...meant]))];
  });
  const writes = writesIn(sample);
  // Lost pulses can make any of the other mistakes appear, but crossed pins make pulses appear lost.
  const lost = guesses.some(({ rule }) => rule === 'pins-swapped') ? [] : i2cUndersampled(evidence);
  return { guesses: lost.length > 0 ? lost : guesses, writes, traffic: trafficOf(senseOf(board, writes)) };
}
