import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../sim/input-error.js';
import { damage, fileReader } from '../../test-support/archives.js';
import { zipOf } from '../../test-support/captures.js';
import { packedBits, saleaeChannel } from '../../test-support/sessions.js';

const readFile = fileReader();
const read = (zip) => readFile(zip, { sampleRate: 1e6 }).catch((error) => error);
const RUNS = { level: 1, lengths: [3, 200, 1, 1, 70, 5] };
const saleae = (version) => ({
  'meta.json': '{"data":{"rowsSettings":[{"index":0,"type":"Digital","name":"a"}]},"binData":[{"index":0}]}',
  'digital-0.bin': saleaeChannel(RUNS, { version, chunkSamples: 100 }),
});

const ARCHIVES = Object.entries({
  '.sal of version 1': saleae(1),
  '.sal of version 2': saleae(2),
  '.dsl': { header: 'total samples = 280\ntotal blocks = 1\nprobe0 = a\n', 'L-0/0': packedBits(RUNS) },
  '.sr': { metadata: 'unitsize=1\nprobe1=a\n', 'logic-1': packedBits(RUNS) },
  '.ila': { 'waveform.vcd': '$var reg 1 ! a $end $enddefinitions $end #0 0! #4 1! #9\n' },
});

const FUZZ = { seed: 4, numRuns: 250, unbiased: true };

function expectOneLine(error) {
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^test[^\n]+$/);
}

test.each(ARCHIVES)('a damaged %s is refused or read right, never misread', async (_, members) => {
  const zip = Buffer.from(zipOf(members));
  const { edges } = await read(zip);
  expect(edges.length).toBeGreaterThan(1);
  const property = fc.asyncProperty(damage, async (apply) => {
    const outcome = await read(apply(zip));
    if (outcome instanceof Error) expectOneLine(outcome);
    else expect(outcome.edges).toEqual(edges);
  });
  await fc.assert(property, FUZZ);
});

// No checksum catches this damage, so it reaches every length field.
test.each(ARCHIVES)(
  'a %s that was zipped with a damaged member is read, or refused in one line',
  async (_, members) => {
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(members)),
      damage,
      async (name, apply) => {
        const outcome = await read(zipOf({ ...members, [name]: apply(Buffer.from(members[name])) }));
        if (outcome instanceof Error) expectOneLine(outcome);
        else expect(outcome.end).toSatisfy(Number.isSafeInteger);
      },
    );
    await fc.assert(property, FUZZ);
  },
);
