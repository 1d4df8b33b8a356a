import { X, Z } from '../../sim/kernel/logic.js';
import type { Net } from '../../sim/kernel/net.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { GPIO_BIT } from './datasheet.js';

/** The open-drain side of IRQ/SEG9. It lets go of the pin while that is a segment driver. */
export function irqOutput(scope: Scope, { gpio, irq, pin }: { gpio: Vector; irq: Wire; pin: Net }): void {
  const driver = pin.driver();
  scope.port('irq', irq);
  scope.combinational([gpio, irq], () => {
    const level = gpio.bit(GPIO_BIT.level) === 1;
    const isHigh = gpio.bit(GPIO_BIT.interrupt) === 1 ? irq.isHigh === level : level;
    if (gpio.bit(GPIO_BIT.segmentDriver) === 1) driver.set(Z);
    else if (gpio.unknown >> GPIO_BIT.level !== 0) driver.set(X);
    else driver.set(isHigh ? Z : 0);
  });
}
