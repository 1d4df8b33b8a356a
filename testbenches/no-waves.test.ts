// Without a waveform the counters are computed, not stepped. This is also the suite that mutants face.
import { basename } from 'node:path';
import { test } from 'vitest';

const suite = Object.entries(import.meta.glob('./*/*.tb.ts', { import: 'default' })).map(([path, load]) => [
  basename(path, '.tb.ts'),
  load(),
]);

// Loading ahead of the tests tells Stryker which code is static. A load that throws must fail a test, not
// this file: Stryker takes a file with no failed test for a pass.
await Promise.allSettled(suite.map(([, loading]) => loading));

test.each(suite)('%s passes without a waveform', async (_, loading) => {
  await (await loading).verify({ strict: true });
});
