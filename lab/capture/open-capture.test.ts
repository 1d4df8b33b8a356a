import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, readAll, readText, spiTrace } from '../../test-support/captures.js';
import { InputError } from '../../sim/input-error.js';

const VCD =
  spiTrace(0x0401, 0x60a5).vcd().replace('$upscope', '$var reg 3 vec v [2:0] $end $upscope') +
  'b101 vec\npUDU 060 606 vec\n$comment x $end\n';
const csv = (rows) =>
  `Time [µs];a;b\r\n${Array.from({ length: rows }, (_, row) => `${row},5;${row % 2};"${row % 3 ? 0 : 1}"\r\n`).join('')}`;

// Readers look ahead into a file's start, so only what lies past that is really seen in small pieces.
const LONG_VCD = `$comment ${'-'.repeat(4100)} $end\n${VCD}`;
const LONG_CSV = csv(60).replace('\r\n5,5', `\r\n${`# ${'-'.repeat(252)}\r\n`.repeat(1024)}5,5`);

test.each([
  ['a VCD', LONG_VCD, 4096],
  ['a cut-off VCD', `${LONG_VCD}b10`, 4096],
  ['a faulty VCD', `${LONG_VCD}b1\n\n?\n`, 4096],
  ['a gzipped VCD', gzipSync(LONG_VCD), 1],
  ['a VCD in UTF-16', Buffer.from(`\ufeff${LONG_VCD}`, 'utf16le'), 8192],
  ['a CSV', LONG_CSV, 2 ** 18],
  ['a faulty CSV', `${LONG_CSV}1;1;1\r\n`, 2 ** 18],
])('any chunking of %s gives the same result', async (_, content, first) => {
  const outcomeOf = (sizes) => readAll(chunked(content, sizes)).catch((error) => error.message);
  const whole = await outcomeOf([Infinity]);
  expect(whole.edges?.length ?? whole.length).toBeGreaterThan(50);
  const property = fc.asyncProperty(
    fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }),
    async (sizes) => {
      const pieces = Array.from({ length: 8000 }, (_, index) => sizes[index % sizes.length]);
      expect(await outcomeOf([first, ...pieces])).toEqual(whole);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 20 });
});

const lines = (line) => Array.from({ length: 20 }, (_, row) => `${line(row)}\n`).join('');
const edit = fc.record({
  at: fc.nat(5000),
  remove: fc.constantFrom(0, 1, 1, 7, 5000),
  insert: fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc
      .constantFrom('$end', ' #', '\n', '"', ';', '9'.repeat(40), 'e99', '-', ' b', '$var ')
      .map((text) => Buffer.from(text)),
  ),
});

test.each([
  ['VCD', VCD],
  ['CSV', csv(20)],
  [
    "scope's CSV",
    `X,CH1,Start,Increment,\nSequence,Volt,-1e-7,1e-9\n${lines((row) => `${row},${row % 4}.1e+00,`)}`,
  ],
  [
    "ILA's CSV",
    `Sample in Buffer,Sample in Window,TRIGGER,p[7:0]\n${lines((row) => `${row},${row},0,${row}`)}`,
  ],
  ['SignalTap CSV', `Groups:\n\nData:\ntime unit: s, a, \n${lines((row) => `${row}, ${row % 2}, `)}`],
  ['TDS CSV', `Record Length,20${lines((row) => `${row ? ',' : ''},,${row}e-6,${row % 4}.1,`)}`],
  ['gzip', gzipSync(VCD)],
])('a mutated %s is read or refused in one line, and never crashes', async (_, content) => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
    const mutated = edits.reduce((bytes, { at, remove, insert }) => {
      const cut = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, cut), insert, bytes.subarray(cut + remove)]);
    }, Buffer.from(content));
    const outcome = await readText(mutated, { sampleRate: 1e6 }).catch((error) => error);
    if (outcome instanceof InputError) expect(outcome.message).toMatch(/^test[^\n]+$/);
    else expect(outcome).toMatchObject({ end: expect.toSatisfy(Number.isInteger) });
  });
  await fc.assert(property, { seed: 6, numRuns: 400 });
});
