import { expect, test } from 'vitest';
import { max6951, MHz, Simulation, us } from '../../index.js';

test('a free-running clock is judged exactly, however coarsely the bus is sampled', () => {
  const { root } = new Simulation();
  const pins = { clk: root.wire('clk'), din: root.wire('din'), csN: root.wire('cs_n', 1) };
  const osc = root.clock('osc');
  const chip = max6951(root.child('chip'), pins, { osc, samplePeriod: us(1) });
  osc.start(MHz(8.1));
  const statusOf = (name) => chip.timing().find(({ symbol }) => symbol === name).status;
  expect(['f_OSC', 'f_OSC_MIN', 't_CH_OSC'].map(statusOf)).toEqual(['violated', 'met', 'met']);
});
