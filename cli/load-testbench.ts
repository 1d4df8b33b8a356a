import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../sim/input-error.js';
import type { Testbench } from '../lab/run/testbench.js';
import type { Entry } from './catalogue.js';
import { placeOf } from './failure-place.js';

interface Loaded {
  default?: Partial<Testbench>;
}

export async function loadTestbench({ path, family }: Entry): Promise<Testbench> {
  const module =
    family === undefined ? await loadOwn(path) : ((await import(pathToFileURL(path).href)) as Loaded);
  const { title, run } = module.default ?? {};
  if (typeof title !== 'string' || typeof run !== 'function') {
    throw new InputError(
      `${relative('.', path)} exports no testbench; end it with export default testbench(title, body)`,
    );
  }
  return module.default as Testbench;
}

/** Loads TypeScript with no build step. Its imports of the package get the copy that is running. */
async function loadOwn(path: string): Promise<Loaded> {
  const [{ createJiti }, library] = await Promise.all([import('jiti'), import('../index.js')]);
  const loader = createJiti(import.meta.url, { virtualModules: { 'max695x-sim': library }, fsCache: false });
  try {
    return await loader.import<Loaded>(path);
  } catch (error) {
    const cause = error instanceof Error ? error : new Error(String(error));
    const line = placeOf(cause, path)?.line;
    const place = relative('.', path) + (line === undefined ? '' : `:${line}`);
    throw new InputError(
      `${place} cannot be loaded: ${cause.message.split('\nRequire stack')[0]!.replace(/\s*\n\s*/g, ' ')}`,
    );
  }
}
