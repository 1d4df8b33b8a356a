// Builds sketches with Debian's gcc-avr, avr-libc and arduino-core-avr, and the harness with libsimavr-dev.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';
const VARIANTS = { atmega328p: 'standard', atmega2560: 'mega' };
const SOURCE_FOLDERS = [
  'cores/arduino',
  'libraries/SPI/src',
  'libraries/Wire/src',
  'libraries/Wire/src/utility',
];

export interface Target {
  readonly mcu?: keyof typeof VARIANTS;
  readonly cpuClock?: number;
  /** Macros, as in "MODE=3". */
  readonly defines?: readonly string[];
}

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const run = (folder: string, command: string, ...args: string[]): unknown =>
  execFileSync(command, args, { cwd: folder, stdio: 'pipe' });

/** Builds a sketch of this folder in another. Returns the path of its .hex file, beside which lies the .elf. */
export function buildSketch(
  folder: string,
  sketch: string,
  { mcu = 'atmega328p', cpuClock = 16e6, defines = [] }: Target = {},
): string {
  const includes = [...SOURCE_FOLDERS, 'libraries/EEPROM/src', `variants/${VARIANTS[mcu]}`].map(
    (path) => `-I${join(ARDUINO, path)}`,
  );
  // Debian's gcc-avr lacks DECIMAL_DIG in C++, which the core's String needs.
  const macros = [`F_CPU=${cpuClock}L`, 'ARDUINO=10807', 'DECIMAL_DIG=__DECIMAL_DIG__'].map(
    (macro) => `-D${macro}`,
  );
  const common = [
    `-mmcu=${mcu}`,
    '-Os',
    '-flto',
    '-w',
    '-ffunction-sections',
    '-fdata-sections',
    ...macros,
    ...includes,
  ];
  const cpp = [...common, '-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics', '-fpermissive'];

  const core = join(folder, `core-${mcu}-${cpuClock}`);
  if (!existsSync(join(core, 'core.a'))) {
    mkdirSync(core, { recursive: true });
    const sources = SOURCE_FOLDERS.flatMap((path) =>
      readdirSync(join(ARDUINO, path)).map((name) => join(ARDUINO, path, name)),
    );
    run(core, 'avr-gcc', ...common, '-std=gnu11', '-c', ...sources.filter((path) => path.endsWith('.c')));
    run(core, 'avr-g++', ...cpp, '-c', ...sources.filter((path) => path.endsWith('.cpp')));
    run(core, 'avr-gcc', ...common, '-c', join(ARDUINO, 'cores/arduino/wiring_pulse.S'), '-o', 'pulse.o');
    run(core, 'avr-gcc-ar', 'rcs', 'core.a', ...readdirSync(core));
  }

  const out = join(core, [basename(sketch), ...defines].join('-'));
  const source = ['-include', 'Arduino.h', '-x', 'c++', here(`${sketch}.ino`), '-x', 'none'];
  run(
    core,
    'avr-g++',
    ...cpp,
    ...defines.map((macro) => `-D${macro}`),
    ...source,
    'core.a',
    '-lm',
    '-Wl,--gc-sections',
    '-o',
    `${out}.elf`,
  );
  run(core, 'avr-objcopy', '-O', 'ihex', '-R', '.eeprom', `${out}.elf`, `${out}.hex`);
  return `${out}.hex`;
}

/** Returns the path of the program; see simavr-run.c. */
export function buildSimavrRun(folder: string): string {
  run(folder, 'cc', '-O2', here('simavr-run.c'), '-lsimavr', '-o', 'simavr-run');
  return join(folder, 'simavr-run');
}
