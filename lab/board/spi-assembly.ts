import type { Chip } from '../../rtl/common/chip.js';
import type { SpiChipOptions } from '../../rtl/max6950/max6950.js';
import type { SpiPins } from '../../rtl/max6950/pins.js';
import type { Scope } from '../../sim/kernel/scope.js';
import { adviserFor } from '../diagnosis/rules.js';
import { spiAdvice } from '../diagnosis/spi-advice.js';
import { spiMonitor } from '../diagnosis/spi-monitor.js';
import { commonGroups, probesAt, registerReader, type Assembly, type Site } from './assembly.js';
import { LedDisplay } from './led-display.js';
import type { LedWiring } from './led-wiring.js';

export interface SpiDevice {
  readonly build: (scope: Scope, pins: SpiPins, options: SpiChipOptions) => Chip;
  readonly wiring: LedWiring;
}

export function spiAssembly(
  site: Site,
  { build, wiring }: SpiDevice,
  pins: SpiPins,
  options: SpiChipOptions,
): Assembly {
  const chip = build(site.scope.child(site.name), pins, options);
  const displayScope = site.scope.child(`${site.name}_display`);
  const display = new LedDisplay(displayScope, chip, wiring);

  const advise = adviserFor(chip);
  const monitor = spiMonitor(chip.scope, pins, advise, site.onTransfer);
  const conclusions = [monitor.conclude, spiAdvice(chip, wiring.length, monitor, advise)];

  const bus = ['cs_n', 'clk', 'din', 'shift_register.word', 'command_decoder.command'];
  const scan = ['osc', 'fail_safe.extra_edge', 'divider_chain.*', 'plane_selector.plane'];
  return {
    chip,
    display,
    register: registerReader(chip),
    conclude: () => conclusions.forEach((conclude) => conclude()),
    waveGroups: [
      { title: 'SPI', probes: probesAt(chip.scope, ...bus) },
      ...commonGroups(chip, displayScope, scan, 'digit_ram.*'),
    ],
  };
}
