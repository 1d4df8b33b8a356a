import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolders } from '../../test-support/scratch.js';
import { writeWhole } from './output-file.js';

const newFolder = scratchFolders();

test('a write that fails halfway leaves the old file, and nothing else', () => {
  const folder = newFolder();
  const path = join(folder, 'out.vcd');
  writeFileSync(path, 'old');
  function* failing() {
    yield 'half';
    expect(readFileSync(path, 'utf8')).toBe('old');
    throw new Error('interrupted');
  }
  expect(() => writeWhole(path, failing())).toThrow('interrupted');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['out.vcd'], 'old']);
});

test('a path that cannot be written is named with the cause', () => {
  const file = join(newFolder(), 'file');
  writeFileSync(file, '');
  expect(() => writeWhole(join(file, 'out.vcd'), [''])).toThrow(
    /cannot write .*out\.vcd: part of the path is not a folder/,
  );
});
