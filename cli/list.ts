import type { CommandModule } from 'yargs';
import { bundled } from './catalogue.js';
import { loadTestbench } from './load-testbench.js';
import { table } from './render/layout.js';
import { printLines } from './terminal.js';

export const list: CommandModule = {
  command: 'list',
  describe: 'List the bundled testbenches',
  async handler() {
    const rows = bundled().map(async (entry) => [
      entry.family!,
      entry.name,
      (await loadTestbench(entry)).title,
    ]);
    printLines(table(['family', 'name', 'what it shows'], await Promise.all(rows)));
  },
};
