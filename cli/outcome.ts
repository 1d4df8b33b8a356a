import { join } from 'node:path';
import type { Report } from '../lab/run/report.js';
import type { RunOptions, Testbench } from '../lab/run/testbench.js';
import type { Entry } from './catalogue.js';
import { placeOf, type Place } from './failure-place.js';

export const WAVES_FOLDER = 'waves';

export interface Failure extends Partial<Place> {
  message: string;
}

/** One testbench's result, as the terminal, JSON and JUnit tell it. */
export interface Outcome {
  name: string;
  title: string;
  passed: boolean;
  failures: Failure[];
  vcd: string;
  reports: Report[];
}

export const vcdPathOf = ({ name }: Entry, folder = WAVES_FOLDER): string => join(folder, `${name}.vcd`);

export function outcomeOf(
  entry: Entry,
  testbench: Testbench,
  options: RunOptions & { vcd: string },
): Outcome {
  const { passed, failures, reports } = testbench.run(options);
  return {
    name: entry.name,
    title: testbench.title,
    passed,
    failures: failures.map((error) => ({ message: error.message, ...placeOf(error, entry.path) })),
    vcd: options.vcd,
    reports,
  };
}
