import { expect, test } from 'vitest';
import { H, X, Z } from './logic.js';
import { levelsOf, NetRow } from './net-row.js';
import { Simulation } from './simulation.js';

function rowOfFour(edgeByEdge = false) {
  const simulation = new Simulation({ edgeByEdge });
  const row = new NetRow(simulation.root, ['a', 'b', 'c', 'd']);
  const seen = [];
  simulation.root.onSettled([row.changed], () => seen.push([row.low, row.high, row.unknown]));
  const drive = (...masks) => (row.drive(...masks), simulation.settle());
  return { simulation, row, seen, drive };
}

test.each([false, true])(
  'a row tells of each change, and of nothing else; edge by edge: %s',
  (edgeByEdge) => {
    const { seen, drive } = rowOfFour(edgeByEdge);
    drive(0b0001, 0b0010, 0b0100);
    drive(0b0001, 0b0010, 0b0100);
    drive(0b0001, 0b0010, 0);
    drive(0, 0, 0);
    expect(seen).toEqual([
      [0b0001, 0b0010, 0b0100],
      [0b0001, 0b0010, 0],
      [0, 0, 0],
    ]);
  },
);

test('nets are signals from the start only edge by edge', () => {
  expect([false, true].map((edgeByEdge) => rowOfFour(edgeByEdge).simulation.probes.length)).toEqual([0, 4]);
});

test('a net that is asked for late has its level at once, with no edge, and then follows', () => {
  const { simulation, row, drive } = rowOfFour();
  drive(0b0001, 0b0010, 0b0100);
  expect(row.nets.map(({ value }) => value)).toEqual([0, 1, X, Z]);
  let events = 0;
  simulation.root.on(row.nets, () => events++);
  simulation.settle();
  expect(events).toBe(0);
  drive(0b1000, 0b0001, 0);
  expect(row.nets.map(({ value }) => value)).toEqual([1, Z, Z, 0]);
  expect(levelsOf(row.nets)).toEqual({ low: 0b1000, high: 0b0001, unknown: 0 });
});

test('other drivers on a net show in the row, but for weak ones', () => {
  const { row, seen, drive } = rowOfFour();
  row.net(1).driver(0);
  row.net(2).pullUp();
  drive(0, 0b0001, 0);
  drive(0, 0b0011, 0);
  expect(seen).toEqual([
    [0b0010, 0b0001, 0],
    [0, 0b0001, 0b0010],
  ]);
  expect(row.net(2).value).toBe(H);
});
