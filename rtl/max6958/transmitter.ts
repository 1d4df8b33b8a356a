import { X, Z, type Logic } from '../../sim/kernel/logic.js';
import type { Net } from '../../sim/kernel/net.js';
import type { Scope } from '../../sim/kernel/scope.js';
import type { Vector, Wire } from '../../sim/kernel/signal.js';
import { I2C_TIMING } from './datasheet.js';
import { ACK_BIT, LAST_DATA_BIT, PHASE, type Frame } from './framer.js';
import type { Bus } from './start-stop-detector.js';

export interface TransmitterPorts {
  readonly bus: Bus;
  readonly frame: Frame;
  readonly addressed: Wire;
  readonly readData: Vector;
  /** Where it keeps the byte that it is sending. */
  readonly outgoing: Vector;
  readonly pin: Net;
}

/** Drives acknowledges and read data onto the open-drain SDA. Returns what it drives: 0 or Z. */
export function transmitter(scope: Scope, ports: TransmitterPorts): Wire {
  const { bus, frame, addressed, readData, outgoing, pin } = ports;
  const { phase, bit, targetSends } = frame;
  const drive = scope.wire('drive', Z);
  // The spike filter has used up part of the output delay.
  const delay = I2C_TIMING.outputDelay - I2C_TIMING.t_SP;

  const nextBit = (): Logic => {
    if (!bus.scl.isLow || !addressed.isHigh || !targetSends.isHigh) return 1;
    if (phase.value !== PHASE.read) return 0;
    if (bit.value !== ACK_BIT) return outgoing.bit(LAST_DATA_BIT - 1 - bit.value);
    outgoing.set(readData.value, readData.unknown);
    return readData.bit(LAST_DATA_BIT - 1);
  };

  scope.on([bus.scl.falling, addressed], () => {
    const level = nextBit();
    drive.transport(delay, level === 1 ? Z : level === 0 ? 0 : X);
  });

  const driver = pin.driver();
  scope.on([drive], () => driver.set(drive.value));
  return drive;
}
