import { spawnSync } from 'node:child_process';

/** One side of a comparison: a whole process. */
export interface Runner {
  readonly name: string;
  readonly command: readonly [string, ...string[]];
  /** How much work its output says that it did. All sides that tell must agree. */
  readonly work?: (output: string) => number;
}

/** Makes a Node process tell its peak memory as it exits. */
export const REPORT_MEMORY = `--import=data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

// Node reads this file at every start, which would flatter any ratio to `node -e 0`.
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function isInstalled(command: string): boolean {
  const found = spawnSync(command, ['--version']).error === undefined;
  if (!found) console.log(`${command} is not installed, so it is left out.`);
  return found;
}

function runOnce(
  { name, command, work }: Runner,
  folder: string,
): { seconds: number; peakMb: number; work?: number } {
  const started = performance.now();
  const run = spawnSync(command[0], command.slice(1), {
    cwd: folder,
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`${name} failed: ${run.error?.message ?? run.stderr + run.stdout}`);
  return {
    seconds,
    peakMb: (Number(/peak (\d+)/.exec(run.stderr)?.[1]) * 1024) / 1e6,
    work: work?.(run.stdout),
  };
}

/** Runs the sides in turn, and prints each one's median with its ratio to the first side's. */
export function race(
  title: string,
  runners: readonly Runner[],
  rounds: number,
  folder: string,
  expectedWork?: number,
): void {
  console.log(`\n${title} (median of ${rounds})`);
  const results = Array.from({ length: rounds }, () => runners.map((runner) => runOnce(runner, folder)));
  const tallies = new Set(
    [expectedWork, ...results.flat().map(({ work }) => work)].filter((work) => work !== undefined),
  );
  if (tallies.size > 1 || tallies.has(NaN))
    throw new Error(`the sides did different work: ${[...tallies].join(', ')}`);

  const medianOf = (side: number): number =>
    results.map((round) => round[side]!.seconds).sort((a, b) => a - b)[rounds >> 1]!;
  runners.forEach(({ name }, side) => {
    const peak = Math.max(...results.map((round) => round[side]!.peakMb));
    const ratio = `${(medianOf(side) / medianOf(0)).toFixed(2)}×`;
    const memory = Number.isNaN(peak) ? '' : `${peak.toFixed(0)} MB`.padStart(9);
    console.log(
      `  ${name.padEnd(28)}${medianOf(side).toFixed(3).padStart(8)} s${ratio.padStart(9)}${memory}`,
    );
  });
  if (tallies.size > 0) console.log(`  counted: ${[...tallies].join()}`);
}
