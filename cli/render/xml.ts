import { printable } from '../../sim/text.js';

/** Text that stays text in an element or an attribute. */
export function xmlText(text: string): string {
  const lines = text
    .split('\n')
    .map((line) => printable(line).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`));
  return lines.join('&#10;');
}
