import { inspect, isDeepStrictEqual } from 'node:util';
import type { Clock } from '../../sim/kernel/clock.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Simulation } from '../../sim/kernel/simulation.js';
import type { Thread } from '../../sim/kernel/thread.js';
import { formatTime, type Time } from '../../sim/kernel/time.js';
import { assertOptions, kind, NUMBER, TIME } from '../board/arguments.js';
import type { LedDisplay } from '../board/led-display.js';
import type { PartName } from '../board/parts.js';
import { benchBoard, type BoardOptions, type Boards } from './bench-boards.js';
import { Expectations, type Expected } from './expectations.js';
import type { Rig } from './rig.js';

const PATTERN = kind('a regular expression', (value) => value instanceof RegExp);
const DETAILS = { measured: TIME, limit: TIME, count: NUMBER, at: TIME, message: PATTERN };

/** What a testbench's body works with: boards, time and expectations. */
export class Bench {
  /** The top scope, for signals and processes of your own. */
  readonly scope: Scope;
  /** @internal */
  readonly expectations = new Expectations();
  private readonly rig: Rig;
  private readonly simulation: Simulation;
  private readonly traceOsc: boolean;

  /** @internal */
  constructor(rig: Rig, traceOsc: boolean) {
    this.rig = rig;
    this.simulation = rig.simulation;
    this.scope = rig.simulation.root;
    this.traceOsc = traceOsc;
  }

  get now(): Time {
    return this.simulation.now;
  }

  /** Powers up a chip with a display and a bus master. */
  board<Name extends PartName>(part: Name, options: BoardOptions[Name] = {}): Boards[Name] {
    const board = benchBoard(this.rig, part, options, this.traceOsc) as Boards[Name];
    board.chip.findings.listen((occurrence) => this.expectations.observe(occurrence));
    this.simulation.settle();
    return board;
  }

  /** A free-running clock; without `hz`, one that has yet to be started. */
  clock(name: string, hz?: number): Clock {
    return this.scope.clock(name, hz);
  }

  /** Starts stimulus that runs alongside the body: a generator that yields delays and triggers. */
  spawn(body: () => Thread): void {
    this.scope.spawn(body);
  }

  /** Lets time pass. */
  wait(duration: Time): void {
    this.simulation.runFor(duration);
  }

  /** Lets time pass until the condition holds, and returns how long that took. Fails at the timeout. */
  waitUntil(condition: () => boolean, timeout: Time): Time {
    const from = this.now;
    if (!this.simulation.runUntil(condition, timeout))
      throw new Error(`still waiting after ${formatTime(timeout)}`);
    return this.now - from;
  }

  /** Has GTKWave open on this stretch of time. */
  zoom(from: Time, to: Time): void {
    if (this.rig.waves) this.rig.waves.zoom = { from, to };
  }

  /** Fails unless the two are deeply equal. */
  expectEqual<Value>(actual: Value, expected: Value, what = 'the value'): void {
    if (!isDeepStrictEqual(actual, expected)) throw mismatch(what, spell(expected), actual);
  }

  /** Fails unless the number is within the tolerance of what is expected. */
  expectNear(actual: number, expected: number, tolerance: number, what = 'the value'): void {
    if (!(Math.abs(actual - expected) <= tolerance))
      throw mismatch(what, `${expected} ± ${tolerance}`, actual);
  }

  /** Reads the display over one scan, and fails unless it shows the text. Blanks at the end do not count. */
  expectText(display: LedDisplay, text: string): void {
    this.expectEqual(display.read().text.trimEnd(), text.trimEnd(), 'the display');
  }

  /** Fails unless the parameter's worst margin so far, over all boards, is exactly this. */
  expectMargin(symbol: string, margin: Time): void {
    const rows = this.rig.boards.flatMap(({ chip }) => chip.timing()).filter((row) => row.symbol === symbol);
    const worst = Math.min(...rows.map(({ marginPs }) => marginPs ?? Infinity));
    if (worst === Infinity)
      throw new Error(`expected a margin of ${formatTime(margin)}, but ${symbol} was never measured`);
    this.expectEqual(formatTime(worst), formatTime(margin), `the margin of ${symbol}`);
  }

  /** Declares a timing violation or other finding. The run fails if it does not come, before or after this call. */
  expectViolation(rule: string, details: Expected = {}): void {
    assertOptions('an expected violation', details, DETAILS);
    this.expectations.expect(rule, details);
  }
}

const spell = (value: unknown): string => inspect(value, { depth: 4, breakLength: Infinity, compact: true });

function mismatch(what: string, expected: string, actual: unknown): Error {
  return new Error(`expected ${what} to be ${expected}, but it is ${spell(actual)}`);
}
