import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileReader, twoChannels } from '../../../test-support/archives.js';
import { zipOf } from '../../../test-support/captures.js';
import { packedBits } from '../../../test-support/sessions.js';

const read = fileReader();
const header = (samples, more = '') =>
  `[header]\r\ndevice mode = 0\r\ntotal samples = ${samples}\r\nsamplerate = 1 MHz\r\nprobe0 = a\r\nprobe12 = b\r\n${more}`;
const BLOCKS = { 'L-0/0': Uint8Array.of(0x06, 0x00), 'L-12/0': Uint8Array.of(0x80, 0x01) };

test('the earliest sample is bit 0, and the padding is no sample', async () => {
  expect(await read(zipOf({ header: header(9), ...BLOCKS }))).toMatchObject({
    names: ['a', 'b'],
    edges: ['0:00', '1000000:10', '3000000:00', '7000000:01'],
    end: 9e6,
  });
});

test('blocks of any size give the edges that were put in', async () => {
  const property = fc.asyncProperty(
    twoChannels(9000),
    fc.integer({ min: 1, max: 12 }),
    async (sent, count) => {
      const blocks = sent.channels.map(packedBits).flatMap((bytes, channel) => {
        const size = Math.ceil(bytes.length / count);
        return Array.from({ length: count }, (_, block) => [
          `L-${12 * channel}/${block}`,
          bytes.slice(block * size, (block + 1) * size),
        ]);
      });
      const zip = zipOf({ ...Object.fromEntries(blocks.reverse()), header: header(sent.samples) });
      expect((await read(zip)).edges).toEqual(sent.edges);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 30 });
});

test('a .sr that is packed the same way counts its probes from 1', async () => {
  const metadata = '[device 1]\nsamplerate=2 MHz\nprobe1=a\nprobe13=b\n';
  expect(await read(zipOf({ metadata, ...BLOCKS }))).toMatchObject({ names: ['a', 'b'], end: 8e6 });
});

test('no more samples are read than are stored', async () => {
  expect((await read(zipOf({ header: header(1e15), ...BLOCKS }))).end).toBe(16e6);
});

test.each([
  [
    "an oscilloscope's session",
    { header: header(16, 'device mode = 1'), 'O-0/0': 'x' },
    /oscilloscope.* CSV/,
  ],
  ['the oldest layout', { header: header(16), data: 'x' }, /DSView .* CSV/],
  ['a missing block', { header: header(16), ...BLOCKS, 'L-0/2': 'x' }, /"L-0\/1" is missing/],
  ['a missing last block', { header: header(32, 'total blocks = 2'), ...BLOCKS }, /lacks some of its blocks/],
  ['channels of two lengths', { header: header(16), ...BLOCKS, 'L-0/1': 'x' }, /lacks some of its blocks/],
  ['no rate', { header: 'probe0 = a', ...BLOCKS }, /--sample-rate/],
])('%s is refused', async (_, members, message) => {
  await expect(read(zipOf(members))).rejects.toThrow(message);
});
