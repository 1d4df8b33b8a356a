import { afterEach, expect, test, vi } from 'vitest';
import { fileReader } from '../../../test-support/archives.js';

const read = fileReader();
const HEADER_BLOCK = Buffer.alloc(330);
HEADER_BLOCK.writeUInt16BE(329, 7);
afterEach(() => vi.unstubAllEnvs());

test('without GTKWave, the advice is to convert the file', async () => {
  vi.stubEnv('PATH', '/nowhere');
  await expect(read(HEADER_BLOCK)).rejects.toThrow(/GTKWave.* fst2vcd test > capture\.vcd$/);
});

test('a cut-off file is refused before fst2vcd sees it', async () => {
  await expect(read(Buffer.concat([HEADER_BLOCK, HEADER_BLOCK.subarray(0, 99)]))).rejects.toThrow(
    /cut off or corrupt .* byte 330/,
  );
});
