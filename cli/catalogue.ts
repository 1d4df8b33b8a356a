import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../sim/input-error.js';
import { quoted } from '../sim/text.js';

const BUNDLED_ROOT = fileURLToPath(new URL('../testbenches', import.meta.url));
const TESTBENCH_FILE = /\.tb\.[cm]?[jt]s$/;
const SCRIPT_FILE = /(\.tb)?\.[cm]?[jt]s$/;

/** A testbench that has been found but not yet loaded. */
export interface Entry {
  readonly name: string;
  readonly path: string;
  /** The folder of a bundled one: "max6950" or "max6958". */
  readonly family?: string;
}

const entryAt = (path: string): Entry => ({
  name: basename(path).replace(SCRIPT_FILE, ''),
  path: resolve(path),
});

export function bundled(): Entry[] {
  return readdirSync(BUNDLED_ROOT).flatMap((family) =>
    testbenchesBelow(join(BUNDLED_ROOT, family)).map((path) => ({ ...entryAt(path), family })),
  );
}

function testbenchesBelow(folder: string): string[] {
  const items = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return items.flatMap((item) => {
    const path = join(folder, item.name);
    if (!item.isDirectory()) return TESTBENCH_FILE.test(item.name) ? [path] : [];
    return item.name === 'node_modules' || item.name.startsWith('.') ? [] : testbenchesBelow(path);
  });
}

/** The testbenches that names, globs, files and folders stand for; with none given, all bundled ones. */
export async function select(wishes: readonly string[]): Promise<Entry[]> {
  if (wishes.length === 0) return bundled();
  const entries = (await Promise.all(wishes.map(entriesFor))).flat();
  return entries.filter((entry, index) => entries.findIndex(({ path }) => path === entry.path) === index);
}

async function entriesFor(wish: string): Promise<Entry[]> {
  const isThere = existsSync(wish);
  if (isThere && SCRIPT_FILE.test(wish) && statSync(wish).isFile()) return [entryAt(wish)];
  const named = bundled().filter(({ name, family }) => [name, family, `${family}/${name}`].includes(wish));
  if (named.length > 0) return named;

  const found =
    isThere && statSync(wish).isDirectory() ? testbenchesBelow(wish).map(entryAt) : await globbed(wish);
  if (found.length > 0) return found;
  if (/[/\\.]/.test(wish))
    throw new InputError(`there is no testbench at ${quoted(wish)}; give a file that ends in .tb.ts`);
  const { closest } = await import('fastest-levenshtein');
  const guess = closest(
    wish.toLowerCase().replaceAll('_', '-'),
    bundled().map(({ name }) => name),
  );
  throw new InputError(
    `no testbench is named ${quoted(wish)}. Did you mean ${guess}? max695x list shows them all`,
  );
}

async function globbed(pattern: string): Promise<Entry[]> {
  const { default: picomatch } = await import('picomatch');
  const { isGlob, base, glob } = picomatch.scan(pattern);
  if (!isGlob) return [];
  if (!SCRIPT_FILE.test(pattern)) {
    const matches = picomatch(pattern);
    const named = bundled().filter(({ name, family }) => matches(name) || matches(`${family}/${name}`));
    if (named.length > 0 || base === '') return named;
  }
  const folder = resolve(base);
  const matches = picomatch(glob);
  const files = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? testbenchesBelow(folder) : [];
  return files.filter((path) => matches(relative(folder, path).replaceAll(sep, '/'))).map(entryAt);
}
