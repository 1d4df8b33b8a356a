import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readAll } from './captures.js';
import { scratchFolders } from './scratch.js';

/** For a test file's top level: reads bytes from a file on disk, as an archive needs. */
export function fileReader() {
  const folder = scratchFolders()();
  return (bytes, options = {}) => {
    const path = join(folder, 'capture');
    writeFileSync(path, bytes);
    return readAll(path, options);
  };
}

/** Two channels of one length, and the edges that they make at 1 MHz. */
export const twoChannels = (longest) =>
  fc
    .array(fc.tuple(fc.integer({ min: 1, max: longest }), fc.nat(3)), {
      minLength: 1,
      maxLength: 30,
      size: 'max',
    })
    .map((steps) => {
      const channels = [0, 1].map((bit) => ({ level: (steps[0][1] >> bit) & 1, lengths: [] }));
      const edges = [];
      let samples = 0;
      steps.forEach(([length, levels], index) => {
        const changed = index === 0 ? 3 : levels ^ steps[index - 1][1];
        if (changed) edges.push(`${samples * 1e6}:${levels & 1}${levels >> 1}`);
        channels.forEach(({ lengths }, bit) =>
          lengths.push(length + ((changed >> bit) & 1 ? 0 : lengths.pop())),
        );
        samples += length;
      });
      return { channels, edges, samples };
    });

/** Cuts the bytes off somewhere, or flips a few of their bits. */
export const damage = fc.oneof(
  fc.nat().map((at) => (bytes) => bytes.subarray(0, at % bytes.length)),
  fc.array(fc.nat(), { minLength: 1, maxLength: 3 }).map((bits) => (bytes) => {
    const copy = Buffer.from(bytes);
    for (const bit of bits) copy[(bit >> 3) % copy.length] ^= 1 << (bit & 7);
    return copy;
  }),
);
