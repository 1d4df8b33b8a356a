import { I2C_TIMING } from '../../rtl/max6958/datasheet.js';
import { H, levelOf, X, Z, type Logic } from '../../sim/kernel/logic.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { mismatchAdvice } from '../diagnosis/i2c-mismatch.js';
import { adviserFor } from '../diagnosis/rules.js';
import type { Replay, Site } from '../board/assembly.js';
import { i2cAssembly, type I2cDevice } from '../board/i2c-assembly.js';
import { capturedWires, type ReplaySettings } from './replay-settings.js';

/** A floating line is high, but weakly: it tells that the trace has no device on it. */
const asPulledUp = (level: Logic): Logic => (level === Z || level === H ? H : levelOf(level));

const asOpenDrain = (level: Logic): Logic => (levelOf(level) === 0 ? 0 : levelOf(level) === X ? X : Z);

/** Drives an I²C part from a capture's SCL and SDA. The bus is the capture wired-AND with the model. */
export function i2cReplay(site: Site, device: I2cDevice, settings: ReplaySettings): Replay {
  const { scope } = site;
  const captured = capturedWires(scope, settings, asPulledUp) as [Wire, Wire];
  const bus = scope.child(`${site.name}_board`);
  const pins = { scl: bus.net('scl').pullUp(), sda: bus.net('sda').pullUp() };
  const drivers = [pins.scl, pins.sda].map((net, index) => net.driver(asOpenDrain(captured[index]!.value)));
  // The chip must find the lines at their first levels, or it would take those for edges.
  scope.simulation.settle();

  const assembly = i2cAssembly(site, device, { ...pins, sdaWanted: captured[1] }, settings);
  mismatchAdvice(assembly.chip, captured[1], adviserFor(assembly.chip, I2C_TIMING.t_SP));

  return {
    ...assembly,
    // No ordering is needed: the chip takes an SDA change that ties with an SCL edge for data.
    apply(levels) {
      for (let line = 0; line < captured.length; line++) {
        captured[line]!.set(asPulledUp(levels[line]!));
        drivers[line]!.set(asOpenDrain(levels[line]!));
      }
    },
    end: () => scope.simulation.runFor(I2C_TIMING.t_SP),
  };
}
