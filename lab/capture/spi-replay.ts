import { FAIL_SAFE_PERIOD } from '../../rtl/max6950/fail-safe.js';
import { InputError } from '../../sim/input-error.js';
import type { Clock } from '../../sim/kernel/clock.js';
import { levelOf, type Logic } from '../../sim/kernel/logic.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { PS_PER_SECOND } from '../../sim/kernel/time.js';
import type { Replay, Site } from '../board/assembly.js';
import { capturedWires, type ReplaySettings } from './replay-settings.js';
import { spiAssembly, type SpiDevice } from '../board/spi-assembly.js';

/** Drives an SPI part from a capture's CLK, DIN, CS and, if it is mapped, OSC. */
export function spiReplay(site: Site, device: SpiDevice, settings: ReplaySettings): Replay {
  const { scope } = site;
  const { simulation } = scope;
  const [clk, din, csN, capturedOsc] = capturedWires(scope, settings, levelOf) as [Wire, Wire, Wire, Wire?];
  if (capturedOsc && settings.osc !== undefined) throw new InputError('give --osc or map osc=, not both');
  const sequel = capturedOsc && oscSequel(scope, capturedOsc);
  const stated = settings.osc === undefined ? undefined : scope.clock('osc');
  if (typeof settings.osc === 'number') stated?.start(settings.osc);
  const options = { ...settings, osc: capturedOsc ?? stated, oscSequel: sequel?.clock };
  const isSampled = settings.samplePeriod > 0;

  let isUnsettled = false;
  const change = (wire: Wire, level: Logic): void => {
    if (isUnsettled) simulation.settle();
    wire.set(level);
    isUnsettled = true;
  };

  return {
    ...spiAssembly(site, device, { clk, din, csN }, options),
    // Changes at one time take the order of a working bus. A simulator's DIN follows the edge that it
    // coincides with; an analyser's came earlier in the same sample.
    apply(levels) {
      isUnsettled = false;
      const clock = levelOf(levels[0]!);
      const data = levelOf(levels[1]!);
      const select = levelOf(levels[2]!);
      const dataMoves = data !== din.value;
      const selectMoves = select !== csN.value;
      if (capturedOsc) change(capturedOsc, levelOf(levels[3]!));
      if (selectMoves && select === 0) change(csN, select);
      if (dataMoves && isSampled) change(din, data);
      if (clock !== clk.value) change(clk, clock);
      if (dataMoves && !isSampled) change(din, data);
      if (selectMoves && select !== 0) change(csN, select);
    },
    end: () => sequel?.takeOver(),
  };
}

/** A captured clock that was still running at the end is taken to run on, at its mean rate. */
function oscSequel(scope: Scope, osc: Wire): { clock: Clock; takeOver: () => void } {
  const clock = scope.clock('osc_sequel');
  const run = { first: -Infinity, last: -Infinity, cycles: 0 };
  scope.onRising(osc, () => {
    if (scope.now - run.last <= FAIL_SAFE_PERIOD) run.cycles++;
    else Object.assign(run, { first: scope.now, cycles: 0 });
    run.last = scope.now;
  });
  const takeOver = (): void => {
    const period = (run.last - run.first) / run.cycles;
    if (!(period >= 4) || scope.now - run.last > FAIL_SAFE_PERIOD) return;
    clock.start(PS_PER_SECOND / period, { phase: Math.max(1, Math.round(run.last + period - scope.now)) });
  };
  return { clock, takeOver };
}
