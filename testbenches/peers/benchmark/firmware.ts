import { MHz } from '../../../sim/kernel/time.js';
import { buildSimavrRun, buildSketch } from '../arduino/build.js';
import { isInstalled, race, type Runner } from './race.js';

/** Runs `check` on a file with a MAX6951, and reads the number after `tally` in its output. */
type Check = (name: string, file: string, tally: string, ...flags: string[]) => Runner;

const SECONDS = 5;
const SKETCHES = {
  'mostly-waiting': 'a sketch that mostly waits in delay()',
  'never-idle': 'a sketch that never idles',
};

export function firmwareRaces(folder: string, check: Check): Record<string, () => void> {
  return {
    firmware() {
      if (!isInstalled('avr-gcc')) return;
      const simavr = isInstalled('simavr') ? buildSimavrRun(folder) : undefined;
      for (const [sketch, title] of Object.entries(SKETCHES)) {
        const hex = buildSketch(folder, sketch);
        const args = ['atmega328p', hex.replace(/hex$/, 'elf'), String(SECONDS * MHz(16))];
        const peer: Runner[] = simavr ? [{ name: 'simavr, the CPU alone', command: [simavr, ...args] }] : [];
        const ours = check('max695x', hex, 'Transfers', '--until', `${SECONDS}s`);
        race(`${SECONDS} s of ${title}; frames are counted`, [ours, ...peer], 7, folder);
      }
    },
  };
}
