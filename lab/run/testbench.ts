import { us } from '../../sim/kernel/time.js';
import { Bench } from './bench.js';
import { type Report } from './report.js';
import { Rig } from './rig.js';

/** Time after the body, in which its last edges take effect and can be seen. */
const TAIL = us(1);

/** How to run a testbench. */
export interface RunOptions {
  /** Where to write the waveform, pass or fail. A .gtkw goes beside it. */
  vcd?: string;
  /** Replaces files that max695x did not write. */
  force?: boolean;
  /** An unexpected warning fails the run too. */
  strict?: boolean;
  /** Shows OSC in the waveform. */
  traceOsc?: boolean;
  /** Simulates every clock edge, which changes only the speed. */
  edgeByEdge?: boolean;
  /** @deprecated Blinking is always reported. */
  watchBlink?: boolean;
}

/** How a testbench fared. */
export interface TestbenchResult {
  passed: boolean;
  /** Each has a stack that leads to the testbench's line, where one is to blame. */
  failures: Error[];
  /** One for each board, in the order in which they were made. */
  reports: Report[];
}

/** A self-checking simulation. Each run starts from power-up. */
export interface Testbench {
  readonly title: string;
  /** Runs it and returns the outcome. */
  run(options?: RunOptions): TestbenchResult;
  /** Runs it and throws its first failure, as a test runner wants. */
  verify(options?: RunOptions): void;
}

/** Makes a testbench, for a .tb.ts file to export as its default. The body is synchronous. */
export function testbench(title: string, body: (tb: Bench) => void): Testbench {
  return {
    title,
    run: (options = {}) => run(body, options),
    verify(options = {}) {
      const [failure] = run(body, options).failures;
      if (failure !== undefined) throw failure;
    },
  };
}

function run(body: (tb: Bench) => unknown, options: RunOptions): TestbenchResult {
  const { vcd, force, strict = false, traceOsc = false, edgeByEdge } = options;
  const rig = new Rig({ edgeByEdge, waves: vcd === undefined ? undefined : { path: vcd, force } });
  const bench = new Bench(rig, traceOsc);
  const failures: Error[] = [];

  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      failures.push(error instanceof Error ? error : new Error(String(error)));
    }
  };

  attempt(() => {
    refuseAsync(body(bench));
    rig.simulation.runFor(TAIL);
    rig.conclude();
    failures.push(...bench.expectations.failures(strict));
  });
  rig.waves?.save();

  let reports: Report[] = [];
  const failed = failures.length;
  attempt(() => (reports = rig.reports()));
  // A simulation that has broken down breaks again when it is run on; once is enough to hear.
  if (failed > 0) failures.length = failed;
  return { passed: failures.length === 0, failures, reports };
}

function refuseAsync(result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new Error("a testbench's body is synchronous; remove async and await");
}
