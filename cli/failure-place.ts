import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Place {
  /** Relative to the working folder. */
  file: string;
  line: number;
  /** That line of the source, if the file is there. */
  source?: string;
}

/** The innermost line of a testbench's file that led to an error. */
export function placeOf(error: Error, path: string): Place | undefined {
  const spellings = [path, pathToFileURL(path).href];
  const frame = error.stack?.split('\n').find((line) => spellings.some((name) => line.includes(`${name}:`)));
  const [, line, column] = /:(\d+):(\d+)\)?\s*$/.exec(frame ?? '') ?? [];
  if (line === undefined) return undefined;
  const origin = originOf(path, Number(line), Number(column));
  const source = existsSync(origin.path)
    ? readFileSync(origin.path, 'utf8').split('\n')[origin.line - 1]
    : undefined;
  return { file: relative('.', origin.path), line: origin.line, source: source?.trim() };
}

/** A bundled testbench runs compiled. Its source map is read only now, to keep start-up short. */
function originOf(path: string, line: number, column: number): { path: string; line: number } {
  if (!existsSync(`${path}.map`)) return { path, line };
  const map = new SourceMap(JSON.parse(readFileSync(`${path}.map`, 'utf8')) as SourceMapPayload);
  const origin = map.findOrigin(line, column);
  return 'fileName' in origin
    ? { path: resolve(dirname(path), origin.fileName), line: origin.lineNumber }
    : { path, line };
}
