import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { us, type Time } from '../../sim/kernel/time.js';

const SOURCES = ['max6951.vhd', 'replay.vhd', 'kernel_cases.vhd'].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);

/** What the twin's inputs become after a delay. */
export interface Step {
  delay: Time;
  clk: 0 | 1;
  din: 0 | 1;
  csN: 0 | 1;
  /** 0 stops OSC. Any change starts it again from the low level. */
  halfPeriod: Time;
}

export function stimulusText(steps: readonly Step[]): string {
  return steps
    .map(
      ({ delay, clk, din, csN, halfPeriod }) =>
        `${Math.floor(delay / us(1))} us ${delay % us(1)} ps ${clk}${din}${csN} ${halfPeriod} ps\n`,
    )
    .join('');
}

/** One SPI frame, with every interval `pace` long. */
export function frameSteps(bits: readonly (0 | 1)[], pace: Time, halfPeriod: Time, idle: 0 | 1 = 0): Step[] {
  const step = (clk: 0 | 1, din: 0 | 1, csN: 0 | 1): Step => ({ delay: pace, clk, din, csN, halfPeriod });
  const clocked = bits.flatMap((bit) => [step(0, bit, 0), step(1, bit, 0)]);
  return [step(idle, 0, 1), step(idle, 0, 0), ...clocked, step(idle, 0, 0), step(idle, 0, 1)];
}

export const bitsOf = (word: number): (0 | 1)[] =>
  Array.from({ length: 16 }, (_, bit) => ((word >> (15 - bit)) & 1) as 0 | 1);

/** Compiles a top level in a folder. Returns the arguments with which `ghdl` runs it there. */
export function buildWithGhdl(folder: string, top: string): string[] {
  execFileSync('ghdl', ['-a', '--std=08', '-O2', ...SOURCES], { cwd: folder });
  execFileSync('ghdl', ['-e', '--std=08', '-O2', top], { cwd: folder });
  return ['-r', '--std=08', top];
}
