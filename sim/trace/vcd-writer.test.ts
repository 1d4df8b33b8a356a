import { expect, test } from 'vitest';
import { asAscii, readBack } from '../../test-support/vcd-stream.js';
import { H } from '../kernel/logic.js';
import { Simulation } from '../kernel/simulation.js';
import { saveFile } from './gtkw.js';
import { Real } from './real.js';
import { VcdWriter } from './vcd-writer.js';

const textOf = (writer) => Array.from(writer.finish(), (piece) => Buffer.from(piece).toString()).join('');
const bodyOf = (text) => text.split('$enddefinitions $end\n')[1].replaceAll('\n', ' ').trim();

test('it writes settled values in four states, and no glitches', () => {
  const sim = new Simulation();
  const writer = new VcdWriter(sim);
  const [wire, vector] = [sim.root.wire('w'), sim.root.vector('v', 3)];
  sim.runFor(5);
  wire.set(1);
  sim.settle();
  wire.set(0);
  sim.runFor(5);
  wire.set(H);
  vector.set(0b100, 0b001);
  sim.runFor(5_000_000_000);
  expect(bodyOf(textOf(writer))).toBe('#0 $dumpvars 0% b000 & $end #10 1% b10x & #5000000010');
});

test('a window opens with the values of its time, and negative times are shifted', () => {
  const sim = new Simulation({ startTime: -30 });
  const writer = new VcdWriter(sim, { from: -12, to: 8 });
  sim.root.port('c', sim.root.clock('clock', 5e10).wire);
  sim.runFor(100);
  const text = textOf(writer);
  expect(bodyOf(text)).toBe('#0 $dumpvars 1% $end #2 0% #12 1% #20');
  expect(text).toContain('Times are 12 ps later');
});

test("users' names and text cannot become syntax, and a late signal is still declared", async () => {
  const sim = new Simulation();
  const writer = new VcdWriter(sim);
  sim.runFor(7);
  const scope = sim.root.child('a $end\n$scope');
  scope.label('say', 8, [scope.wire('x y$end')], () => '$end\né');
  sim.runFor(1);
  const { variables } = await readBack(textOf(writer));
  expect([...variables.keys()]).toEqual(['tb.a__end__scope.x_y_end', 'tb.a__end__scope.say']);
  expect(variables.get('tb.a__end__scope.say').map(asAscii)).toEqual(['$end??']);
});

test('a trace larger than the buffer comes out whole', () => {
  const sim = new Simulation();
  const writer = new VcdWriter(sim);
  sim.root.port('c', sim.root.clock('clock', 1e6).wire);
  sim.runFor(1e11);
  const times = textOf(writer).match(/(?<=^#)\d+/gm);
  expect(times.join()).toBe(Array.from({ length: 200_001 }, (_, edge) => edge * 500_000).join());
});

test('a real is a real variable, and an analogue trace in the save file', () => {
  const sim = new Simulation();
  const writer = new VcdWriter(sim);
  const volts = new Real(sim.root, 'v', -0.08);
  sim.runFor(5);
  volts.set(3.25);
  sim.runFor(5);
  const text = textOf(writer);
  expect(text).toContain('$var real 64 % v $end');
  expect(bodyOf(text)).toBe('#0 $dumpvars r-0.08 % $end #5 r3.25 % #10');
  const groups = [{ title: 'volts', probes: sim.root.probes }];
  expect(saveFile('a.vcd', 'a.gtkw', { groups, markers: [], from: 0, to: 10 })).toContain(
    '@c8020\ntb.v\n@20000\n',
  );
});
