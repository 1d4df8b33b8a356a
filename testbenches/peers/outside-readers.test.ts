import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { max695x } from '../../test-support/cli.js';
import { scratchFolders } from '../../test-support/scratch.js';

const folder = scratchFolders()();
max695x(['run', '--waves', folder]);
const dumps = readdirSync(folder).filter((name) => name.endsWith('.vcd'));

const tool = (command, ...args) =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });

test('the suite wrote its waveforms', () => {
  expect(dumps).toEqual(expect.arrayContaining(['hello.vcd', 'i2c-hello.vcd']));
});

// vcd2fst exits with 0 whatever it meets, so the file is converted back and compared.
test.each(dumps)("GTKWave's reader takes every variable, time and change of %s", (name) => {
  tool('vcd2fst', name, 'round-trip.fst');
  const outline = (text) => ({
    variables: text.match(/^\$var /gm).length,
    times: text.match(/^#\d+$/gm).join(),
    changes: text.match(/^[01xzb]/gm).length,
  });
  expect(outline(tool('fst2vcd', 'round-trip.fst'))).toEqual(
    outline(readFileSync(join(folder, name), 'utf8')),
  );
});

/** This sigrok stops at the first vector in a VCD, so it is given the file without them. */
function decode(name, decoder, annotation) {
  const scalars = readFileSync(join(folder, name), 'utf8').replace(/^(b|\$var wire (?!1 )).*\n/gm, '');
  const args = ['-i', '-', '-I', 'vcd:downsample=10000', '-P', decoder, '-A', annotation];
  return execFileSync('sigrok-cli', args, { input: scalars, encoding: 'utf8' })
    .match(/(?<=: )[0-9A-F]+$/gm)
    .join(' ');
}

test("sigrok's SPI decoder finds the bytes that were sent", () => {
  expect(decode('hello.vcd', 'spi:clk=clk:mosi=din:cs=cs_n', 'spi=mosi-data')).toBe(
    '01 FF 02 07 03 07 60 01 61 02 62 83 63 04 64 0A 65 0B 66 0C 67 0D 04 01',
  );
});

test("sigrok's I²C decoder finds the bytes that were sent and read", () => {
  expect(
    decode('pointer-kept.vcd', 'i2c:scl=scl:sda=sda', 'i2c=address-write:address-read:data-write:data-read'),
  ).toBe('38 04 01 38 20 11 22 33 44 38 20 55 38 22 38 33 44 38 20 38 55');
});
