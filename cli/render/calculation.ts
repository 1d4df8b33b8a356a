import type { Calculation } from '../../lab/calc/calculation.js';
import { formatQuantity } from '../../sim/quantity.js';
import { colour } from '../terminal.js';
import { findingLines } from './findings.js';
import { folded, table } from './layout.js';

const inUnit =
  (unit: string, scale = 1) =>
  (value: number): string =>
    formatQuantity(value * scale, unit);
const plain =
  (unit: string, scale = 1) =>
  (value: number): string =>
    `${Number((value * scale).toPrecision(3))}${unit}`;
const celsius = (value: number): string => `${value.toFixed(1)} °C`;

/** In the order shown. Temperatures have a table of their own. */
const FIGURES: Record<string, readonly [label: string, spell: (value: number) => string]> = {
  rsetOhms: ['RSET', inUnit('Ω')],
  csetPf: ['CSET', inUnit('F', 1e-12)],
  oscHz: ['Oscillator', inUnit('Hz')],
  scanHz: ['Scan rate', inUnit('Hz')],
  slowBlinkHz: ['Slow blink', plain(' Hz')],
  fastBlinkHz: ['Fast blink', plain(' Hz')],
  duty: ['Duty cycle', plain('%', 100)],
  segmentPeakMa: ['Segment current, typical peak', inUnit('A', 1e-3)],
  segmentMinMa: ['  guaranteed at least', (value) => (value === 0 ? 'none' : inUnit('A', 1e-3)(value))],
  segmentMaxMa: ['  and at most', inUnit('A', 1e-3)],
  segmentAverageMa: ["Segment current, average over its digit's slot", inUnit('A', 1e-3)],
  ledMeanMa: ['Segment current, average over the whole scan', inUnit('A', 1e-3)],
  supplyPeakMa: ['Supply current, peak', inUnit('A', 1e-3)],
  headroomV: ["Headroom above the LEDs' voltage", plain(' V')],
  powerW: ['Power dissipation, at the typical current', plain(' W')],
  seriesMaxOhms: ['Series supply resistor, at most', plain(' Ω')],
  seriesOhms: ['  the E24 value that fits', plain(' Ω')],
  seriesPowerW: ['  its dissipation, at most', plain(' W')],
  seriesMaxVplusV: ['  V+ behind it at full load, at most', plain(' V')],
  seriesIdleVplusV: ['  V+ behind it in shutdown, at most', plain(' V')],
  riseTimeNs: ['I²C rise time', inUnit('s', 1e-9)],
};

const bulleted = (text: string): string[] =>
  folded(text, 4).map((line, index) => (index === 0 ? `  - ${line.trimStart()}` : line));

export function calculationLines(chip: string, calculation: Calculation): string[] {
  const { figures, packages, findings, notes } = calculation;
  const rows = Object.entries(FIGURES).flatMap(([name, [label, spell]]) =>
    name in figures ? [[label, spell(figures[name]!)]] : [],
  );
  const heat = packages.map((row) => [
    row.package.toUpperCase(),
    celsius(row.junctionC),
    celsius(row.thermalLimitC),
    row.overloaded ? 'none' : celsius(row.maxAmbientC),
  ]);
  return [
    colour.bold(
      `${chip.toUpperCase()}: ${findings.some(({ severity }) => severity === 'error') ? 'outside' : 'within'} its ratings`,
    ),
    ...(findings.length > 0 ? ['', ...findings.flatMap(findingLines)] : []),
    '',
    ...table(['quantity', 'value'], rows, [1]),
    '',
    ...table(['package', 'junction', 'ambient that heat allows', 'highest ambient'], heat, [1, 2, 3]),
    '',
    colour.bold('Check for yourself'),
    ...notes.flatMap(bulleted),
  ];
}
