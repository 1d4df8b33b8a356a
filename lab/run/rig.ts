import type { Logic } from '../../sim/kernel/logic.js';
import { Simulation, type SimulationOptions } from '../../sim/kernel/simulation.js';
import { buildBoard, type Board, type BoardDescription } from '../board/board.js';
import { newLine, type Lines, type PinName } from '../board/lines.js';
import type { Origin } from '../board/stimulus.js';
import type { Scope } from '../../sim/kernel/scope.js';
import { diagnose } from '../diagnosis/diagnose.js';
import type { Transfer } from '../diagnosis/transfer.js';
import { stateOf, type Report } from './report.js';
import { Waves, type WaveSettings } from './waves.js';

export interface RigSettings extends SimulationOptions {
  readonly waves?: WaveSettings;
  /** Takes each transfer in place of the report's list. */
  readonly onTransfer?: (transfer: Transfer, board: number) => void;
}

interface Station {
  readonly board: Board;
  readonly origin: Origin;
  readonly transfers: Transfer[];
  readonly conclude: () => void;
}

/** Boards, with all that watches them. Every stimulus gets the same checks, diagnosis and report from it. */
export class Rig {
  readonly simulation: Simulation;
  readonly waves: Waves | undefined;
  private readonly stations: Station[] = [];

  constructor(private readonly settings: RigSettings) {
    this.simulation = new Simulation(settings);
    this.waves = settings.waves && new Waves(this.simulation, settings.waves);
  }

  get boards(): Board[] {
    return this.stations.map(({ board }) => board);
  }

  /** Makes new lines for a board. With none to make, it adds nothing to the waveform. */
  lay(
    boardName: string,
    pins: readonly PinName[],
    levelOf?: (pin: PinName) => Logic,
  ): { lines: Lines; scope?: Scope } {
    if (pins.length === 0) return { lines: {} };
    const scope = this.simulation.root.child(`${boardName}_board`);
    return {
      scope,
      lines: Object.fromEntries(pins.map((pin) => [pin, newLine(scope, pin, levelOf?.(pin))])),
    };
  }

  fit(description: BoardDescription, lines: Lines, origin: Origin): Board {
    const { onTransfer } = this.settings;
    const index = this.stations.length;
    const transfers: Transfer[] = [];
    const board = buildBoard(this.simulation.root, description, lines);
    board.chip.checker.uncertainty = origin.samplePeriod;
    const conclude = diagnose(board, origin, (transfer) =>
      onTransfer ? onTransfer(transfer, index) : transfers.push(transfer),
    );
    this.stations.push({ board, origin, transfers, conclude });
    this.waves?.show(board);
    return board;
  }

  /** Gives the advice that depends on how the run ended. */
  conclude(): void {
    for (const { conclude } of this.stations) conclude();
  }

  /** Notes how each board stands, and then runs the simulation on to read the displays. */
  reports(watchBlink: boolean): Report[] {
    const ends = this.stations.map(({ board, origin, transfers }) => ({
      slotsLit: board.display.slotsLit,
      state: {
        chip: board.description.part,
        samplePeriodPs: origin.samplePeriod,
        transfers: [...transfers],
        ...stateOf(board),
      },
    }));
    return ends.map(({ slotsLit, state }, index) => {
      const { display } = this.stations[index]!.board;
      const reading = display.read();
      const blink = watchBlink && reading.scanHz > 0 ? display.readBlink() : undefined;
      return { ...state, display: { ...reading, slotsLit, ...(blink && { blink }) } };
    });
  }
}
