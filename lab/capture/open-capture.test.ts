import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, readAll, readText, spiTrace, zipOf } from '../../test-support/captures.js';
import { InputError } from '../../sim/input-error.js';

const VCD =
  spiTrace(0x0401, 0x60a5).vcd().replace('$upscope', '$var reg 3 vec v [2:0] $end $upscope') +
  'b101 vec\n$comment x $end\n';
const csv = (rows) =>
  `Time [µs];a;b\r\n${Array.from({ length: rows }, (_, row) => `${row},5;${row % 2};"${row % 3 ? 0 : 1}"\r\n`).join('')}`;

// Readers look ahead into a file's start, so only what lies past that is really seen in small pieces.
const LONG_VCD = `$comment ${'-'.repeat(4100)} $end\n${VCD}`;
const LONG_CSV = csv(60).replace('\r\n5,5', `\r\n# ${'-'.repeat(2 ** 18)}\r\n5,5`);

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
  ['gzip', gzipSync(VCD)],
])('a mutated %s is read or refused in one line, and never crashes', async (_, content) => {
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
    const mutated = edits.reduce((bytes, { at, remove, insert }) => {
      const cut = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, cut), insert, bytes.subarray(cut + remove)]);
    }, Buffer.from(content));
    const outcome = await readText(mutated).catch((error) => error);
    if (outcome instanceof InputError) expect(outcome.message).toMatch(/^test[^\n]+$/);
    else expect(outcome).toMatchObject({ end: expect.toSatisfy(Number.isInteger) });
  });
  await fc.assert(property, { seed: 6, numRuns: 400 });
});

test.each([
  ['an empty file', ' \n', /empty/],
  ['FST', Buffer.from('000000000000000149000000', 'hex'), /fst2vcd test > capture\.vcd/],
  ['GHW', 'GHDLwave\n\x10\0', /--vcd=/],
  ['a streamed zip', zipOf({ a: 'b' }), /give its path/],
  [
    "Logic 2's table",
    'name,type,start_time,duration,mosi,miso\n"SPI","result",0.1,0.001,0x04,0x00\n',
    /decoder's table/,
  ],
  ["Logic 1's table", 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0x04,0x00\n', /decoder's table/],
  ['a picture', '\x89PNG\r\n\x1a\n\0\0', /binary file/],
])('%s is refused with what to do', async (_, content, message) => {
  await expect(readText(content)).rejects.toThrow(message);
});
