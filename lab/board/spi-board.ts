import type { SpiChipOptions } from '../../rtl/max6950/max6950.js';
import type { SpiPins } from '../../rtl/max6950/pins.js';
import type { Assembly, Site } from './assembly.js';
import { spiAssembly, type SpiDevice } from './spi-assembly.js';
import { SpiMaster } from '../masters/spi-master.js';

/** A MAX6950 or MAX6951 with a display and an SPI master. */
export interface SpiBoard extends Assembly {
  readonly spi: SpiMaster;
  /** For a master of your own to drive, in place of `spi`. */
  readonly pins: SpiPins;
}

/** Options of an SPI board: the chip's, and where it sits. */
export interface SpiBoardOptions extends Omit<SpiChipOptions, 'samplePeriod'> {
  /** The chip's scope in the waveform; the part's name by default. */
  name?: string;
  /** Shares CLK and DIN with another board. Each keeps its own CS. */
  sharesBusWith?: SpiBoard;
}

export function spiBoard(site: Site, device: SpiDevice, options: SpiBoardOptions): SpiBoard {
  const scope = site.scope.child(`${site.name}_board`);
  const { clk, din } = options.sharesBusWith?.pins ?? { clk: scope.wire('clk'), din: scope.wire('din') };
  const pins = { clk, din, csN: scope.wire('cs_n', 1) };
  return { ...spiAssembly(site, device, pins, options), pins, spi: new SpiMaster(scope, pins) };
}
