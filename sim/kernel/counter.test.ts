import { expect, test } from 'vitest';
import { Simulation } from './simulation.js';
import { MHz, us } from './time.js';

function counting(edgeByEdge) {
  const simulation = new Simulation({ edgeByEdge });
  const { root } = simulation;
  const clock = root.clock('clock').start(MHz(2), { phase: us(0.5) });
  const [enable, clear, mark] = [root.wire('enable', 1), root.wire('clear'), root.vector('mark', 3, 3)];
  const counter = root.counter('count', 8, [clock], { prescale: 2, enable, clear: clear.rising });
  const log = [];
  root.on([counter.reaches(mark)], () => log.push(`${counter.value} at ${root.now / us(1)}`));
  root.on([counter.leaves(7)], () => log.push(`carry at ${root.now / us(1)}`));
  return { simulation, counter, enable, clear, mark, log };
}

test.each([false, true])(
  'a counter is read, waited for, held and cleared; edge by edge: %s',
  (edgeByEdge) => {
    const { simulation, counter, enable, clear, mark, log } = counting(edgeByEdge);
    const valueAt = (time) => (simulation.runTo(us(time)), counter.value);
    expect([0.9, 1, 4.2].map(valueAt)).toEqual([0, 1, 4]);
    mark.set(6);
    expect(valueAt(10.2)).toBe(2);
    enable.set(0);
    expect(valueAt(20.2)).toBe(2);
    enable.set(1);
    expect(valueAt(22.2)).toBe(4);
    clear.set(1);
    expect([22.3, 29].map(valueAt)).toEqual([0, 7]);
    expect(log).toEqual(['3 at 3', '6 at 6', 'carry at 8', '6 at 28']);
  },
);

test('the counts that nothing waits for take no delta cycles', () => {
  const deltasOf = ({ simulation }) => (simulation.runTo(us(8000)), simulation.scheduler.delta);
  expect(deltasOf(counting(false)) * 4).toBeLessThan(deltasOf(counting(true)));
});

test.each([false, true])('a gate passes a count only while it is open; edge by edge: %s', (edgeByEdge) => {
  const { simulation, counter } = counting(edgeByEdge);
  const gate = simulation.root.wire('gate');
  const times = [];
  const gated = counter.leaves(4, { inputs: [gate], isOpen: () => gate.isHigh });
  simulation.root.on([gated], () => times.push(simulation.now / us(1)));
  // The count leaves 4 at 5, 13, 21, 29 and 37 µs. A gate that moves with the edge acts after it.
  for (const time of [12.7, 21, 29, 40]) {
    simulation.runTo(us(time));
    gate.set(gate.isLow);
  }
  expect(times).toEqual([13, 21, 37]);
});
