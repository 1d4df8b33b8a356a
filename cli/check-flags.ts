import { InputError } from '../sim/input-error.js';
import { parseQuantity } from '../sim/quantity.js';
import { quoted } from '../sim/text.js';
import { CAPTURE_FLAGS } from './capture-flags.js';
import * as common from './options.js';
import { listFlag, parseTime, pathFlag, positive, switchFlag, valueFlag } from './options.js';

/** A comma starts a new pair only before "name=", so a signal's name may hold commas. */
function pairsIn(texts: string[], example: string): [string, string][] {
  return texts
    .flatMap((text) => text.split(/,(?=\s*[\w#]+\s*=)/))
    .map((pair) => {
      const [, key, value] = /^\s*([\w#]+)\s*=\s*(\S.*?)\s*$/s.exec(pair) ?? [];
      if (key === undefined || value === undefined)
        throw new InputError(`${quoted(pair)} is no pair; write ${example}`);
      return [key, value];
    });
}

function parseMap(texts: string[]): Record<string, string> {
  const pairs = pairsIn(texts, 'clk=NAME,din=NAME,cs=NAME or scl=NAME,sda=NAME');
  return Object.fromEntries(
    pairs.map(([pin, signal]) => [pin.toLowerCase().replace(/^cs(_n|#)$/, 'cs'), signal]),
  );
}

function parseHexByte(text: string): number {
  if (!/^(0x)?[0-9a-f]{1,2}$/i.test(text))
    throw new InputError(`${quoted(text)} is not a byte in hex, such as 0x38 or 0f`);
  return parseInt(text, 16);
}

function parsePreset(texts: string[]): [number, number][] {
  return pairsIn(texts, 'ADDRESS=DATA in hex, as in 04=01,03=07').map(([at, data]) => [
    parseHexByte(at),
    parseHexByte(data),
  ]);
}

/** The decimal forms of the two addresses are no valid hex ones, so both spellings can be taken. */
const parseAddress = (text: string): number => (/^5[67]$/.test(text) ? Number(text) : parseHexByte(text));

const parseOsc = (text: string): number | 'dead' =>
  text.toLowerCase() === 'dead' ? 'dead' : positive(text, 'Hz');

export const CHECK_FLAGS = {
  chip: common.CHIP,
  map: listFlag('map', 'Signals for the pins: clk=A,din=B,cs=C[,osc=D] or scl=A,sda=B', parseMap),
  vplus: valueFlag('vplus', 'The supply; 3.3 V by default', (text) => parseQuantity(text, 'V')),
  osc: valueFlag('osc', 'MAX6950/51: an external clock such as 4MHz, or "dead"', parseOsc),
  address: valueFlag('address', 'MAX6958/59: 0x38 (the default) or 0x39', parseAddress),
  ...CAPTURE_FLAGS,
  preset: listFlag('preset', 'Writes made before the capture, in hex: 04=01,03=07', parsePreset),
  until: valueFlag('until', 'Keep simulating to this time', parseTime),
  vcd: pathFlag('vcd', "Write the capture beside the chip's inner signals"),
  from: { ...valueFlag('from', 'Where that waveform begins', parseTime), implies: 'vcd' },
  to: { ...valueFlag('to', 'Where that waveform ends', parseTime), implies: 'vcd' },
  'trace-osc': common.TRACE_OSC,
  svg: pathFlag('svg', 'Draw the display'),
  force: common.FORCE,
  'x-on-violation': switchFlag('A timing violation turns its bit into X'),
  'edge-by-edge': common.EDGE_BY_EDGE,
  strict: switchFlag('Warnings fail the check too'),
  all: switchFlag('List every transfer'),
  json: common.JSON_FLAG,
} as const;
