import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { H, L, X, Z } from '../../sim/kernel/logic.js';
import { Simulation } from '../../sim/kernel/simulation.js';
import { ns } from '../../sim/kernel/time.js';
import { scratchFolders } from '../../test-support/scratch.js';
import { buildWithGhdl } from './ghdl.js';
import { logLine } from './play-steps.js';

const newFolder = scratchFolders();

const wires = (scope, ...initial) => initial.map((level, index) => scope.wire('abcd'[index], level));
const toggleAt = (wire, ...times) =>
  times.forEach((time, index) => wire.transport(ns(time), 1 - (index % 2)));

/** Each builds its namesake in kernel_cases.vhd, and returns a, b, c and d. */
const CASES = {
  delta_chain(scope) {
    const [a, b, c, d] = wires(scope, 0, 0, 0, 0);
    toggleAt(a, 10, 20);
    scope.combinational([a], () => b.set(a.value));
    scope.combinational([b], () => c.set(b.value));
    scope.combinational([a, c], () => d.set(a.value !== c.value));
    return [a, b, c, d];
  },
  register_swap(scope) {
    const [a, b, c, d] = wires(scope, 0, 0, 1, 0);
    toggleAt(a, 10, 20, 30, 40, 50);
    scope.onRising(a, () => b.set(c.value));
    scope.onRising(a, () => c.set(b.value));
    return [a, b, c, d];
  },
  delays(scope) {
    const [a, b, c, d] = wires(scope, 0, 0, 0, 0);
    toggleAt(a, 10, 14, 30, 35, 50, 60, 62);
    scope.combinational([a], () => b.after(ns(5), a.value));
    scope.combinational([a], () => c.transport(ns(5), a.value));
    scope.combinational([a], () => d.transport(ns(a.isHigh ? 8 : 2), a.value));
    return [a, b, c, d];
  },
  resolution(scope) {
    const [a, b] = [scope.net('a'), scope.net('b').pullUp()];
    const [c, d] = [scope.wire('c', Z), scope.wire('d', Z)];
    const values = [0, 1, X, Z, L, H];
    scope.spawn(function* () {
      for (const [first, second] of values.flatMap((i) => values.map((j) => [i, j]))) {
        yield ns(1);
        c.set(first);
        d.set(second);
      }
    });
    for (const [net, source] of [
      [a, c],
      [a, d],
      [b, c],
      [b, d],
    ]) {
      const driver = net.driver();
      scope.combinational([source], () => driver.set(source.value));
    }
    return [a, b, c, d];
  },
};

test.each(Object.keys(CASES))('%s goes through the same delta cycles as in GHDL', (name) => {
  const folder = newFolder();
  const expected = execFileSync('ghdl', buildWithGhdl(folder, name), { cwd: folder, encoding: 'utf8' });

  const simulation = new Simulation();
  const signals = CASES[name](simulation.root);
  const log = [];
  simulation.root.on(signals, () => log.push(logLine(simulation, signals)));
  simulation.runFor(ns(100));

  expect(log).toEqual(expected.trimEnd().split('\n'));
  expect(log.length).toBeGreaterThan(5);
});
