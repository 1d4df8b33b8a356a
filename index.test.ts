import { expect, test } from 'vitest';
import * as api from './index.js';

test('the exports are the promised ones, and no more', () => {
  expect(Object.keys(api).sort().join(' ')).toBe(
    'H I2cMaster InputError KeyMatrix L LED_WIRING LedDisplay MHz Simulation SpiMaster X Z checkCapture kHz ' +
      'max6950 max6951 max6958 max6959 ms ns ps seconds testbench us',
  );
});

test('a board can be wired by hand from the exports', () => {
  const simulation = new api.Simulation();
  const { root } = simulation;
  const pins = { scl: root.net('scl').pullUp(), sda: root.net('sda').pullUp() };
  const chip = api.max6959(root.child('u1'), pins);
  const display = new api.LedDisplay(root.child('leds'), chip, api.LED_WIRING.max6959);
  const i2c = new api.I2cMaster(root.child('cpu'), pins);
  new api.KeyMatrix(root.child('keys'), chip).press(2);
  for (const bytes of [
    [0x06, 0x88],
    [0x20, 0x37],
    [0x04, 0x01],
  ])
    i2c.write(0x38, bytes);
  simulation.runFor(api.ms(45));
  expect([display.read().text, i2c.writeRead(0x38, [0x08], 1), chip.findings.list()]).toEqual([
    'H   ',
    [0x04],
    [],
  ]);
});
