import { I2C_TIMING, type Variant } from '../../rtl/max6958/datasheet.js';
import type { I2cChip, I2cChipOptions, I2cPins } from '../../rtl/max6958/max6958.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Wire } from '../../sim/kernel/signal.js';
import { i2cAdvice } from '../diagnosis/i2c-advice.js';
import { i2cMonitor } from '../diagnosis/i2c-monitor.js';
import { adviserFor } from '../diagnosis/rules.js';
import { commonGroups, probesAt, registerReader, type Assembly, type Site } from './assembly.js';
import { LedDisplay } from './led-display.js';
import type { LedWiring } from './led-wiring.js';

export interface I2cDevice {
  readonly build: (scope: Scope, pins: I2cPins, options: I2cChipOptions) => I2cChip;
  readonly variant: Variant;
  readonly wiring: LedWiring;
}

export interface I2cWiring extends I2cPins {
  /** SDA as the rest of the bus would have it, without this chip. */
  readonly sdaWanted: Wire;
}

export function i2cAssembly(
  site: Site,
  device: I2cDevice,
  bus: I2cWiring,
  options: I2cChipOptions,
): Assembly<I2cChip> {
  const chip = device.build(site.scope.child(site.name), bus, options);
  const displayScope = site.scope.child(`${site.name}_display`);
  const display = new LedDisplay(displayScope, chip, device.wiring);

  const advise = adviserFor(chip, I2C_TIMING.t_SP);
  const monitorScope = site.scope.child(`${site.name}_monitor`);
  const monitor = i2cMonitor(monitorScope, chip, bus, advise, site.onTransfer);
  const concludeAdvice = i2cAdvice(chip, device.variant, monitor, advise);

  const inner = ['transmitter.drive', 'address_pointer.pointer', 'address_pointer.command'];
  const keyscan = ['input1', 'input2', 'key_scanner.*', 'debouncer.*'];
  return {
    chip,
    display,
    register: registerReader(chip),
    conclude() {
      monitor.conclude();
      concludeAdvice();
    },
    waveGroups: [
      {
        title: 'I2C',
        probes: [
          ...probesAt(chip.scope, 'scl', 'sda'),
          ...probesAt(monitorScope, 'byte'),
          ...probesAt(chip.scope, ...inner),
        ],
      },
      ...commonGroups(chip, displayScope, ['timebase.pwm_step'], 'digit_registers.*'),
      { title: 'keyscan', probes: probesAt(chip.scope, ...keyscan) },
    ],
  };
}
