// Usage: npm run benchmark [-- scan slow families trace vcd scale sigrok scope saleae firmware start]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MHz, seconds } from '../../../sim/kernel/time.js';
import { buildWithGhdl } from '../ghdl.js';
import { firmwareRaces } from './firmware.js';
import { instrumentRaces } from './instruments.js';
import { BLINKING_WORDS, writeGhdlStimulus, writeI2cVcd, writeIdleSession, writeSpiVcd } from './inputs.js';
import { isInstalled, race, REPORT_MEMORY, type Runner } from './race.js';

const fileAt = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const MAIN = fileAt('../../../dist/cli/main.js');
const SLOTS_PER_SECOND = 5000;

const folder = mkdtempSync(join(tmpdir(), 'max695x-benchmark-'));
const numberAfter =
  (label: string) =>
  (output: string): number =>
    Number(new RegExp(`${label}\\D+(\\d+)`).exec(output)?.[1]);

function check(name: string, file: string, tally: string, ...flags: string[]): Runner {
  return {
    name,
    command: [process.execPath, REPORT_MEMORY, MAIN, 'check', file, '--chip', 'max6951', ...flags],
    work: numberAfter(tally),
  };
}

function scan(name: string, duration: number, ...flags: string[]): Runner {
  writeSpiVcd(join(folder, 'blink.vcd'), 0);
  return check(name, 'blink.vcd', 'slotsLit', '--json', '--until', `${duration}s`, ...flags);
}

function verilator(duration: number, traced: boolean): Runner[] {
  if (!isInstalled('verilator')) return [];
  const build = traced ? 'traced' : 'plain';
  const speed = [
    '-O3',
    '--x-assign',
    'fast',
    '--x-initial',
    'fast',
    '--noassert',
    '-MAKEFLAGS',
    'OPT_FAST=-O3 OPT_GLOBAL=-O3',
  ];
  const sources = [fileAt('../max6951.v'), fileAt('verilator_main.cpp')];
  execFileSync(
    'verilator',
    ['--cc', '--exe', '--build', '--Mdir', build, ...speed, ...(traced ? ['--trace'] : []), ...sources],
    { cwd: folder },
  );
  const args = [duration * MHz(4), 'verilator.vcd', ...BLINKING_WORDS].map(String);
  return [
    { name: 'Verilator', command: [join(folder, build, 'Vmax6951'), ...args], work: numberAfter('slots') },
  ];
}

function ghdl(duration: number, traced: boolean): Runner[] {
  if (!isInstalled('ghdl')) return [];
  writeGhdlStimulus(join(folder, 'stimulus.txt'), seconds(duration));
  const generics = ['-gstimulus=stimulus.txt', '-ghas_fail_safe=false', '-glogs_pins=false'];
  const tracing = traced ? ['--vcd=ghdl.vcd', `--read-wave-opt=${fileAt('ghdl-signals.txt')}`] : [];
  return [
    {
      name: 'GHDL',
      command: ['ghdl', ...buildWithGhdl(folder, 'replay'), ...generics, ...tracing],
      work: numberAfter('slots'),
    },
  ];
}

const RACES: Record<string, () => void> = {
  scan() {
    const sides = [scan('max695x', 60), ...verilator(60, false)];
    race('60 s of eight blinking digits; lit slots are counted', sides, 7, folder, 60 * SLOTS_PER_SECOND);
  },
  slow() {
    const sides = [
      scan('max695x', 60),
      scan('max695x --edge-by-edge', 60, '--edge-by-edge'),
      ...ghdl(60, false),
    ];
    race('The same, beside those that take every clock edge slowly', sides, 3, folder, 60 * SLOTS_PER_SECOND);
  },
  families() {
    writeI2cVcd(join(folder, 'keys.vcd'));
    const sides = [
      scan('MAX6951', 300),
      check('MAX6959', 'keys.vcd', '', '--chip', 'max6959', '--until', '300s', '--strict'),
    ];
    race(
      '300 s of scanning on each family',
      sides.map((side) => ({ ...side, work: undefined })),
      5,
      folder,
    );
  },
  trace() {
    const sides = [scan('max695x', 4, '--vcd', 'ours.vcd'), ...verilator(4, true), ...ghdl(4, true)];
    race('4 s of the same, writing a VCD', sides, 7, folder, 4 * SLOTS_PER_SECOND);
  },
  vcd() {
    const frames = writeSpiVcd(join(folder, '100MB.vcd'), 1e8);
    const peer: Runner[] = isInstalled('vcd2fst')
      ? [{ name: 'vcd2fst', command: ['vcd2fst', '100MB.vcd', 'out.fst'] }]
      : [];
    race(
      'A 100 MB VCD of SPI traffic; frames are counted',
      [check('max695x', '100MB.vcd', 'Transfers'), ...peer],
      9,
      folder,
      frames,
    );
  },
  scale() {
    for (const [name, bytes] of [
      ['100MB', 1e8],
      ['1GB', 1e9],
    ] as const)
      writeSpiVcd(join(folder, `${name}.vcd`), bytes);
    const files = ['100MB', '1GB'].map((name) => ({ ...check(name, `${name}.vcd`, ''), work: undefined }));
    race('Ten times the file', files, 3, folder);
    race(
      'Ten times the scanning',
      [60, 600].map((duration) => ({ ...scan(`${duration} s`, duration), work: undefined })),
      3,
      folder,
    );
  },
  sigrok() {
    const frames = writeIdleSession(join(folder, 'idle.sr'), 1e8);
    const decode = ['-i', 'idle.sr', '-P', 'spi:clk=CLK:mosi=DIN:cs=CS:wordsize=16', '-A', 'spi=mosi-data'];
    const work = (output: string): number => output.trim().split('\n').length;
    const peer: Runner[] = isInstalled('sigrok-cli')
      ? [{ name: 'sigrok-cli', command: ['sigrok-cli', ...decode], work }]
      : [];
    race(
      'A .sr of 100 million mostly idle samples; frames are counted',
      [check('max695x', 'idle.sr', 'Transfers'), ...peer],
      3,
      folder,
      frames,
    );
  },
  ...instrumentRaces(folder, check),
  ...firmwareRaces(folder, check),
  start() {
    const bare: Runner = { name: 'node -e 0', command: [process.execPath, '-e', '0'] };
    race(
      'One short testbench',
      [bare, { name: 'max695x run t-css', command: [process.execPath, MAIN, 'run', 't-css'] }],
      21,
      folder,
    );
  },
};

try {
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RACES)) {
    if (!(name in RACES))
      throw new Error(`there is no benchmark "${name}"; there are ${Object.keys(RACES).join(', ')}`);
    RACES[name]!();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
