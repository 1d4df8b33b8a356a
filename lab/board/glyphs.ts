import { SEGMENT_NAMES } from './led-wiring.js';

/** How a person reads seven segments. */
// prettier-ignore
const SHAPES: Record<string, string> = {
  '': ' ', abcdef: '0', bc: '1', abdeg: '2', abcdg: '3', bcfg: '4', acdfg: '5', acdefg: '6', abc: '7',
  abcdefg: '8', abcdfg: '9', abcefg: 'A', cdefg: 'b', adef: 'C', bcdeg: 'd', adefg: 'E', aefg: 'F',
  abcf: '7', abcfg: '9', deg: 'c', acdef: 'G', bcefg: 'H', cefg: 'h', ef: 'I', bcde: 'J', bcd: 'J', def: 'L',
  ceg: 'n', cdeg: 'o', abefg: 'P', eg: 'r', defg: 't', bcdef: 'U', cde: 'u', bcdfg: 'y',
  g: '-', d: '_', dg: '=',
};

export const isLit = (segments: number, name: string): boolean =>
  ((segments >> SEGMENT_NAMES.indexOf(name)) & 1) === 1;

/** A character for each digit, "?" for a shape that is none, and "." after it for a decimal point. */
export function textOf(digits: readonly number[]): string {
  return digits
    .map((segments) => {
      const shape = [...'abcdefg'].filter((name) => isLit(segments, name)).join('');
      return (SHAPES[shape] ?? '?') + (isLit(segments, 'dp') ? '.' : '');
    })
    .join('');
}
