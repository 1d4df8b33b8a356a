import type { Clock } from '../../sim/kernel/clock.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { seconds } from '../../sim/kernel/time.js';

/** An internal oscillator, which halts in shutdown. Its first edge takes a whole cycle, so no slot is short. */
export function oscillator(scope: Scope, hz: number, running: Wire): Clock {
  const clock = scope.clock('clock');
  scope.port('enable', running);
  scope.on([running], () => {
    if (running.isHigh) clock.start(hz, { phase: seconds(1 / hz) });
    else clock.stop();
  });
  return clock;
}
