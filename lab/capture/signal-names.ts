import type { CaptureSignal, Tap } from './capture.js';

const isBelow = (name: string, tail: string): boolean =>
  name.endsWith(`.${tail}`) || name.endsWith(`/${tail}`);

/** The signals that a full path or a tail of one names. Aliases of one signal count once. */
export function signalsNamed(signals: readonly CaptureSignal[], wanted: string): CaptureSignal[] {
  const lower = wanted.toLowerCase();
  const tests: ((name: string) => boolean)[] = [
    (name) => name === wanted,
    (name) => isBelow(name, wanted),
    (name) => name.toLowerCase() === lower || isBelow(name.toLowerCase(), lower),
  ];
  const matches = tests
    .map((test) => signals.filter(({ name }) => test(name)))
    .find((found) => found.length > 0);
  return withoutAliases(matches ?? []);
}

/** Keeps the shortest name of each signal. */
export function withoutAliases(signals: readonly CaptureSignal[]): CaptureSignal[] {
  const shortest = new Map<number, CaptureSignal>();
  for (const signal of signals) {
    if (signal.name.length < (shortest.get(signal.source)?.name.length ?? Infinity))
      shortest.set(signal.source, signal);
  }
  return [...shortest.values()];
}

/** A vector's bit by its declared index; undefined if it has no such bit. */
export function bitOf(signal: CaptureSignal, index: number): Tap | undefined {
  const [left, right] = signal.range;
  const offset = left >= right ? index - right : right - index;
  return offset >= 0 && offset < signal.width ? { signal, offset } : undefined;
}

export function tapName({ signal, offset }: Tap): string {
  const [left, right] = signal.range;
  return signal.width === 1
    ? signal.name
    : `${signal.name}[${left >= right ? right + offset : right - offset}]`;
}
