import { closeSync, openSync, writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { ns, type Time } from '../../../sim/kernel/time.js';
import { bitsOf, frameSteps, stimulusText, type Step } from '../ghdl.js';

/** Eight decoded digits at half intensity, different in the two planes, blinking slowly. */
export const BLINKING_WORDS = [
  0x01ff,
  0x0207,
  0x0307,
  ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap((digit) => [
    ((0x20 + digit) << 8) | digit,
    ((0x40 + digit) << 8) | (digit + 8),
  ]),
  0x0409,
];

const PACE = ns(100);
const OSC_HALF_PERIOD = ns(125);

const stepsOf = (word: number): Step[] => frameSteps(bitsOf(word), PACE, OSC_HALF_PERIOD);

/** The set-up words, and then digit writes without end. */
const wordAt = (index: number): number =>
  BLINKING_WORDS[index] ?? ((0x60 + (index % 8)) << 8) | ((index * 37) & 0xff);

export function writeGhdlStimulus(path: string, until: Time): void {
  const steps = BLINKING_WORDS.flatMap(stepsOf);
  writeFileSync(path, stimulusText([...steps, { ...steps.at(-1)!, delay: until - steps.length * PACE }]));
}

/** Back-to-back SPI frames at 5 MHz: the set-up words, and more until the file has `bytes`. Returns how many. */
export function writeSpiVcd(path: string, bytes: number): number {
  const file = openSync(path, 'w');
  let text = '$timescale 1ps $end\n$var wire 1 ! clk $end\n$var wire 1 " din $end\n$var wire 1 % cs_n $end\n';
  text += '$enddefinitions $end\n#0\n0!\n0"\n1%\n';
  let last = { clk: 0, din: 0, csN: 1 };
  let [frames, time, written] = [0, 0, 0];
  while (frames < BLINKING_WORDS.length || written + text.length < bytes) {
    for (const step of stepsOf(wordAt(frames++))) {
      const changes = [
        step.clk !== last.clk && `${step.clk}!`,
        step.din !== last.din && `${step.din}"`,
        step.csN !== last.csN && `${step.csN}%`,
      ].filter(Boolean);
      time += step.delay;
      if (changes.length > 0) text += `#${time}\n${changes.join('\n')}\n`;
      last = step;
    }
    if (text.length < 1 << 20) continue;
    writeFileSync(file, text);
    [written, text] = [written + text.length, ''];
  }
  writeFileSync(file, text);
  closeSync(file);
  return frames;
}

/** Sets a MAX6959 up with four digits, its discrete LEDs and keyscan, at 250 kHz. */
export function writeI2cVcd(path: string): void {
  const messages = [
    [0x01, 0x0f, 0x1f, 0x03, 0x01],
    [0x06, 0x98],
    [0x20, 1, 2, 3, 4, 0xa5],
  ];
  // Each step is SCL and SDA, for half a microsecond.
  const steps = messages.flatMap((bytes) => {
    const bits = [0x70, ...bytes].flatMap((byte) => [...byte.toString(2).padStart(8, '0'), 'z']);
    const clocked = [...bits, '0'].flatMap((bit, index) => [
      `0${bits[index - 1] ?? 0}`,
      ...[...'0001111'].map((scl) => scl + bit),
    ]);
    return ['11', '11', '11', '11', '10', '10', ...clocked, '11'];
  });
  const changes = steps.map(([scl, sda], index) => `#${500 * index}\n${scl}!\n${sda}"\n`);
  const header = '$timescale 1ns $end $var wire 1 ! scl $end $var wire 1 " sda $end $enddefinitions $end\n';
  writeFileSync(path, header + changes.join(''));
}

/** A 10 MHz sigrok session with one frame in every 100,000 samples. Returns how many frames. */
export function writeIdleSession(path: string, samples: number): number {
  const [CLK, DIN, CS, SPACING, PART] = [1, 2, 4, 100_000, 4_000_000] as const;
  const data = new Uint8Array(samples).fill(CS);
  const frames = samples / SPACING;
  for (let frame = 0; frame < frames; frame++) {
    const levels = stepsOf(wordAt(frame)).map(({ clk, din, csN }) => clk * CLK + din * DIN + csN * CS);
    data.set(
      levels.flatMap((level) => [level, level, level, level]),
      frame * SPACING,
    );
  }
  const metadata =
    '[device 1]\ncapturefile=logic-1\ntotal probes=3\nsamplerate=10 MHz\nprobe1=CLK\nprobe2=DIN\nprobe3=CS\nunitsize=1\n';
  const parts = Array.from(
    { length: samples / PART },
    (_, part) => [`logic-1-${part + 1}`, data.subarray(part * PART, (part + 1) * PART)] as const,
  );
  writeFileSync(
    path,
    zipSync({ version: strToU8('2'), metadata: strToU8(metadata), ...Object.fromEntries(parts) }),
  );
  return frames;
}
