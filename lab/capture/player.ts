import { InputError } from '../../sim/input-error.js';
import { levelOf, X, type Logic } from '../../sim/kernel/logic.js';
import { formatTime, type Time } from '../../sim/kernel/time.js';
import type { Line, PinName } from '../board/lines.js';
import type { Powered, PowerUp } from '../board/stimulus.js';
import type { EdgeSink, Tap } from './capture.js';
import type { VoltsCheck } from './volts/inputs.js';

/** A signal of the capture, and the kind of pin that it stands for. */
export interface Track extends Required<Tap> {
  readonly name: string;
  readonly pin: PinName;
}

/**
 * Changes at one time take the order of a working bus, a delta cycle apart. A simulator's DIN follows the
 * edge that it coincides with; an analyser's came earlier in the same sample. SCL and SDA need no order:
 * the chip takes an SDA change that ties with an SCL edge for data.
 */
const TURNS = {
  exact: { osc: 0, cs: 1, clk: 2, din: 3, scl: 0, sda: 0 },
  sampled: { osc: 0, cs: 1, din: 2, clk: 3, scl: 0, sda: 0 },
};
const TURN_OF_CS_RISE = 4;

/** Thrown through the reader, to stop it at the time that the user asked for. */
export class StoppedEarly extends Error {}

/** Feeds a reader's edges to the boards, which are built once the first levels are known. */
export class Player implements EdgeSink {
  /** Set once the boards are built. */
  voltsChecks: readonly VoltsCheck[] = [];
  private readonly levels: Logic[];
  private readonly played: Logic[];
  private readonly turns: number[];
  private lines: Line[] = [];
  private powered: Powered | undefined = undefined;

  constructor(
    private readonly tracks: readonly Track[],
    isSampled: boolean,
    private readonly until: Time,
    private readonly powerUp: PowerUp,
  ) {
    this.levels = tracks.map(() => X);
    this.played = tracks.map(() => X);
    this.turns = tracks.map(({ pin }) => TURNS[isSampled ? 'sampled' : 'exact'][pin]);
  }

  level(track: number, level: Logic): void {
    this.levels[track] = level;
  }

  instant(time: Time): void {
    if (this.powered === undefined) return void this.start(time);
    if (time > this.until) throw new StoppedEarly();
    const { simulation } = this.powered;
    simulation.runTo(time);
    for (let turn = this.playTurn(0); turn !== Infinity; turn = this.playTurn(turn)) simulation.settle();
  }

  sample(time: Time, values: readonly number[]): void {
    if (time > this.until) throw new StoppedEarly();
    for (const check of this.voltsChecks) check.take(time, values, this.levels);
  }

  runOut(end: Time): Powered {
    const powered = this.powered ?? this.start(end);
    const { simulation } = powered;
    if (this.until < simulation.now)
      throw new InputError(
        `--until is earlier than the capture, which begins at ${formatTime(simulation.now)}`,
      );
    simulation.runTo(Math.min(end, this.until));
    for (const check of this.voltsChecks) check.conclude?.();
    return powered;
  }

  private start(time: Time): Powered {
    const { tracks, levels } = this;
    const powered = this.powerUp(time, (signal) => levels[tracks.findIndex(({ name }) => name === signal)]!);
    this.lines = tracks.map(({ name }) => powered.lines.get(name)!);
    levels.forEach((level, track) => (this.played[track] = level));
    return (this.powered = powered);
  }

  /** Drives the changes whose turn it is, and returns the next turn that has any. */
  private playTurn(turn: number): number {
    const { levels, played, turns, lines } = this;
    let next = Infinity;
    for (let track = 0; track < levels.length; track++) {
      const level = levels[track]!;
      if (level === played[track]) continue;
      const own = turns[track] === TURNS.exact.cs && levelOf(level) !== 0 ? TURN_OF_CS_RISE : turns[track]!;
      if (own > turn) next = Math.min(next, own);
      else lines[track]!.drive((played[track] = level));
    }
    return next;
  }
}
