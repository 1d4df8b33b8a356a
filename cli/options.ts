import type { Options } from 'yargs';
import type { CaptureInput } from '../lab/capture/open-capture.js';
import { InputError } from '../sim/input-error.js';
import { seconds, type Time } from '../sim/kernel/time.js';
import { parseQuantity, type Unit } from '../sim/quantity.js';
import { quoted } from '../sim/text.js';
import { PART_NAMES, partNamed, type PartName } from '../lab/board/parts.js';

export interface Flag<Value> extends Options {
  type: 'string';
  coerce: (given: string | string[]) => Value;
}

/** A flag with a value, whose faults are reported under its name. Given twice, the last one counts. */
export function valueFlag<Value>(
  name: string,
  describe: string,
  parse: (text: string) => Value,
): Flag<Value> {
  return listFlag(name, describe, (texts) => parse(texts.at(-1)!));
}

/** A flag that may be given more than once. */
export function listFlag<Value>(
  name: string,
  describe: string,
  parse: (texts: string[]) => Value,
): Flag<Value> {
  return {
    type: 'string',
    describe,
    requiresArg: true,
    coerce(given) {
      try {
        return parse([given].flat().map(String));
      } catch (error) {
        throw new InputError(`--${name}: ${(error as Error).message}`);
      }
    },
  };
}

export function positive(text: string, unit: Unit): number {
  const value = parseQuantity(text, unit);
  if (!(value > 0)) throw new InputError(`${quoted(text)} must be more than 0`);
  return value;
}

export function parseTime(text: string): Time {
  return seconds(parseQuantity(text, 's'));
}

export function pathFlag(name: string, describe: string): Flag<string> {
  return valueFlag(name, describe, (path) => {
    if (path === '' || path === '-') throw new InputError('give a path to write to');
    return path;
  });
}

export function parsePart(text: string): PartName {
  const name = text.toLowerCase() as PartName;
  partNamed(name);
  return name;
}

export const CHIP = {
  ...valueFlag('chip', PART_NAMES.join(', '), parsePart),
  demandOption: `Add --chip with one of ${PART_NAMES.join(', ')}`,
} as const;

export const switchFlag = (describe: string): { type: 'boolean'; describe: string } => ({
  type: 'boolean',
  describe,
});

export const JSON_FLAG = switchFlag('Print JSON alone');
export const FORCE = switchFlag('Replace output files that max695x did not write');
export const HTML = pathFlag('html', 'Write the report as a page that stands alone');
export const TRACE_OSC = switchFlag('MAX6950/51: show OSC in the waveform');
export const EDGE_BY_EDGE = switchFlag('Simulate every clock edge: the same result, more slowly');

export const CAPTURE = {
  type: 'string',
  demandOption: true,
  describe: 'A VCD, FST, CSV, .sr, .sal, .dsl or .ila file; - for standard input',
} as const;

/** yargs hands a lone "-" over as an empty string. */
export function captureInput(path: string): { input: CaptureInput; name: string } {
  if (path !== '-' && path !== '') return { input: path, name: path };
  if (process.stdin.isTTY) throw new InputError('standard input is a terminal; name a file, or pipe one in');
  return { input: process.stdin, name: 'standard input' };
}
