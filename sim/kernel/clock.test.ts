import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Simulation } from './simulation.js';

const action = fc.record({
  // Short, so that actions often tie with edges and timeouts.
  wait: fc.integer({ min: 0, max: 60 }),
  kind: fc.constantFrom('start', 'start', 'stop', 'enable', 'clear', 'extra'),
  period: fc.constantFrom(2, 4, 7.5, 10, 10 / 3, 19.5, 20, 21, 45),
  delayed: fc.boolean(),
});

function play(edgeByEdge, ratio, actions) {
  const sim = new Simulation({ edgeByEdge });
  const { root } = sim;
  const clock = root.clock('clock');
  const wires = { enable: root.wire('enable', 1), clear: root.wire('clear'), extra: root.wire('extra') };
  const log = [];
  const divided = root.everyNth(ratio, [clock, wires.extra], {
    enable: wires.enable,
    clear: wires.clear.rising,
  });
  root.on([divided], () => log.push(`${sim.now} nth`));
  root.onSilence([clock], { timeout: 20, enable: wires.enable }, () => log.push(`${sim.now} silence`));
  for (const { wait, kind, period, delayed } of actions) {
    const wire = wires[kind];
    // A delayed assignment lands in the same delta cycle as a clock edge.
    if (wire && delayed) wire.after(wait, wire.isLow ? 1 : 0);
    sim.runFor(wait);
    if (wire && !delayed) wire.set(wire.isLow);
    if (kind === 'start') clock.start(1e12 / period);
    if (kind === 'stop') clock.stop();
  }
  sim.runFor(100);
  return log.sort();
}

test('computed edges and simulated edges give the same events', () => {
  const actions = fc.array(action, { maxLength: 30, size: 'max' });
  const property = fc.property(fc.integer({ min: 1, max: 7 }), actions, (ratio, list) => {
    expect(play(false, ratio, list)).toEqual(play(true, ratio, list));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test.each([false, true])(
  'an edge at the very end of the timeout is in time (edge by edge: %s)',
  (edgeByEdge) => {
    const silences = (period) => play(edgeByEdge, 1000, [{ wait: 0, kind: 'start', period }]);
    expect(silences(20)).toEqual([]);
    expect(silences(45)).toEqual(['20 silence', '42 silence', '62 silence', '87 silence']);
  },
);

test('a clock that is first looked at in mid-run has the right level', () => {
  const sim = new Simulation();
  const clock = sim.root.clock('clock').start(1e10, { high: 30, phase: 10 });
  sim.runFor(1025);
  const { wire } = clock;
  expect(wire.value).toBe(1);
  expect(sim.runUntil(() => wire.isLow, 100) && sim.now).toBe(1040);
});
