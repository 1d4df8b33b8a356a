import { expect, test } from 'vitest';
import { max695x } from '../test-support/cli.js';

const run = (line) => max695x(['calc', '--chip', ...line.split(' ')]);
const calc = (line) => JSON.parse(run(`${line} --json`).stdout);
const near = (value, decimals) => expect.closeTo(value, decimals);

test("the MAX6951's defaults give its data sheet's worked examples", () => {
  expect(calc('max6951')).toMatchObject({
    oscHz: 4e6,
    scanHz: 625,
    slowBlinkHz: 0.5,
    fastBlinkHz: 1,
    segmentPeakMa: 40,
    segmentAverageMa: 37.5,
    supplyPeakMa: 335,
    powerW: near(0.414, 3),
    thermalLimitC: near(100, 0),
    maxAmbientC: 85,
    seriesMaxOhms: near(5.2, 1),
    seriesOhms: 4.7,
    seriesPowerW: near(0.58, 3),
    seriesMaxVplusV: near(3.83, 2),
    findings: [],
  });
  expect(calc('max6950').scanHz).toBe(1000);
  expect(run('max6951').stdout).toMatch(/4 MHz.*40 mA.*0\.414 W.*5\.22 Ω.*3\.83 V.*100\.4 °C +85\.0 °C/s);
});

test("the MAX6959's do too", () => {
  expect(calc('max6959')).toMatchObject({
    scanHz: 781.25,
    segmentPeakMa: 23,
    segmentAverageMa: near(22.64, 2),
    powerW: near(0.652, 3),
    maxAmbientC: near(87.9, 1),
    packages: [{ package: 'dip' }, { package: 'qsop', maxAmbientC: near(71.8, 1) }],
    findings: [],
  });
  expect(calc('max6958 --pull-up 2k2 --bus-capacitance 100p').riseTimeNs).toBeCloseTo(186.4, 1);
});

test.each(['max6950', 'max6951', 'max6958', 'max6959'])('the defaults of the %s pass', (chip) => {
  expect(run(chip)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/: within its ratings\n\n +quantity/),
  });
});

test('the terminal shows the guaranteed current, and what is left to check', () => {
  expect(run('max6959 --vplus 3 --vled 2').stdout).toMatch(
    /23 mA\n.*at least +15\.5 mA\n.*at most +30\.5 mA/,
  );
  expect(run('max6959 --vplus 3').stdout).toMatch(/guaranteed at least +none/);
  expect(run('max6959 --vplus 5.5').stdout).toMatch(/QSOP .* none\n/);
  expect(run('max6959').stdout).toMatch(/5\.25 V in reverse.*R1 and R2/s);
  expect(calc('max6951').notes).toContainEqual(expect.stringContaining('3.6 V in reverse'));
});

test('values are taken as engineers type them', () => {
  expect(
    calc('max6951 --rset 112kΩ --cset 12p --vplus 3V3 --vled 1,8 --intensity 7 --digits 4 --ambient -10'),
  ).toMatchObject({
    oscHz: 4e6,
    scanHz: 1250,
    segmentPeakMa: 20,
    powerW: near(3.3 * 0.015 + 1.5 * 0.5 * 0.02 * 8, 6),
    junctionC: near(10.3, 1),
  });
});

test.each([
  ['--current 40mA --frequency 4MHz', 56e3, 27],
  ['--current 20mA --frequency 2MHz', 110e3, 27],
  ['--current 10mA', 220e3, 4.7],
  ['--frequency 1MHz', 56e3, 110],
  ['--frequency 8MHz', 56e3, 12],
])('%s picks E24 parts within the ratings', (flags, rsetOhms, csetPf) => {
  expect(calc(`max6951 ${flags}`)).toMatchObject({ rsetOhms, csetPf, findings: [] });
});

test.each([
  ['max6951 --rset 47k', 'rset-too-low', 1],
  ['max6951 --current 45mA', 'rset-too-low', 1],
  ['max6951 --cset 10p', 'f_OSC', 1],
  ['max6951 --osc 900k', 'f_OSC', 1],
  ['max6951 --osc 0', 'dead-clock', 1],
  ['max6951 --vplus 5', 'package-power', 1],
  ['max6951 --vplus 2.6 --vled 1.8', 'supply-range', 1],
  ['max6951 --ambient 90', 'ambient-range', 1],
  ['max6951 --ambient 71 --grade c', 'ambient-range', 1],
  ['max6951 --ambient 71', 'temperature-grade', 0],
  ['max6951 --vplus 2.9', 'headroom', 0],
  ['max6951 --supply 3', 'series-resistor', 0],
  ['max6959 --supply 12', 'supply-range', 1],
  ['max6958 --package qsop --ambient 85', 'junction-temperature', 1],
  ['max6958 --pull-up 10k', 't_R', 1],
  ['max6958 --pull-up 680', 'pull-up-current', 1],
  ['max6958 --pull-up 1k --bus-capacitance 470p', 'bus-capacitance', 1],
  ['max6958 --vplus 3.3', 'headroom', 0],
])('%s is flagged as %s', (line, rule, status) => {
  const outcome = run(`${line} --json`);
  expect([JSON.parse(outcome.stdout).findings.map((finding) => finding.rule), outcome.status]).toEqual([
    expect.arrayContaining([rule]),
    status,
  ]);
});

test.each([
  ['max6951 --cset 27', /needs a prefix, as in 27pF/],
  ['max6951 --rset 0', /more than 0/],
  ['max6951 --intensity 16', /0 to 15/],
  ['max6951 --rset 56k --current 9mA', /not both/],
  ['max6951 --current 1mA', /stray capacitance/],
  ['max6951 --current 0.5mA', /stray capacitance.*; use an external clock/],
  ['max6951 --supply-tolerance 100', /under 100%/],
  ['max6951 --grade x', /comes in grade E or C/],
  ['max6958 --grade c', /--grade does not apply/],
  ['max6951 --pull-up 4k7', /--pull-up does not apply/],
  ['max6951 --package dip', /comes in qsop/],
  ['max6958 --rset 56k', /--rset does not apply/],
])('%s is refused', (line, message) => {
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
