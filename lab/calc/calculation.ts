import { InputError } from '../../sim/input-error.js';

/** What a design calculation can be told, in volts, amperes, ohms, farads, hertz, °C and percent. */
export interface DesignInputs {
  vplus?: number;
  vled?: number;
  intensity?: number;
  digits?: number;
  segments?: number;
  ambient?: number;
  package?: string;
  grade?: string;
  supply?: number;
  supplyTolerance?: number;
  resistorTolerance?: number;
  vmin?: number;
  rset?: number;
  cset?: number;
  cstray?: number;
  osc?: number;
  current?: number;
  frequency?: number;
  pullUp?: number;
  busCapacitance?: number;
}

/** A rating that the design breaks (an error), or a condition under which the data sheet promises less. */
export interface Objection {
  rule: string;
  severity: 'error' | 'warning';
  message: string;
}

export interface PackageFigures {
  package: string;
  junctionC: number;
  /** The ambient at which the junction reaches its limit. */
  thermalLimitC: number;
  /** That, or the part's rating if it is lower. */
  maxAmbientC: number;
  /** The dissipation is too much for the package at any ambient. */
  overloaded: boolean;
}

export interface Calculation {
  /** Each name ends in its unit. */
  figures: Record<string, number>;
  /** The package that the figures are for, and then the others. */
  packages: PackageFigures[];
  findings: Objection[];
  /** What else the data sheet asks of the design, which the inputs cannot settle. */
  notes: string[];
}

export interface Calculator {
  /** Inputs that mean nothing to this part. */
  readonly lacks: readonly (keyof DesignInputs)[];
  calculate(inputs: DesignInputs): Calculation;
}

/** A list of one objection if it applies, and otherwise of none. */
export function objection(
  applies: boolean,
  rule: string,
  message: string,
  severity: Objection['severity'] = 'error',
): Objection[] {
  return applies ? [{ rule, severity, message }] : [];
}

export const note = (applies: boolean, text: string): string[] => (applies ? [text] : []);

/** Without the noise of binary fractions, so that a design exactly at a limit is within it. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export const volts = (value: number): string => `${Number(value.toPrecision(4))} V`;

export function wholeNumber(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`--${name} must be a whole number from ${min} to ${max} for this part, not ${value}`);
}
