import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** For a test file's top level: a maker of empty folders, which are removed after its last test. */
export function scratchFolders() {
  const parent = mkdtempSync(join(tmpdir(), 'max695x-test-'));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return () => mkdtempSync(join(parent, 'case-'));
}
