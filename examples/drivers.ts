// Code under test: it knows the chips and two small bus interfaces, and nothing of the simulator.

export interface SpiBus {
  write(address: number, data: number): void;
}

export interface I2cBus {
  write(address: number, bytes: number[]): void;
  writeRead(address: number, bytes: number[], count: number): number[];
}

/** A clock on a MAX6951, with a dot that blinks between hours and minutes. */
export class ClockFace {
  constructor(private readonly spi: SpiBus) {}

  start(intensity: number): void {
    this.spi.write(0x01, 0x0f);
    this.spi.write(0x02, intensity);
    this.spi.write(0x03, 3);
    this.spi.write(0x04, 0x0d);
  }

  show(hours: number, minutes: number): void {
    const digits = [hours, minutes].flatMap((value) => [Math.floor(value / 10), value % 10]);
    digits.forEach((value, digit) => this.spi.write(0x60 + digit, value));
    this.spi.write(0x21, 0x80 | (hours % 10));
  }
}

/** Eight keys on a MAX6959. */
export class Keypad {
  constructor(private readonly i2c: I2cBus) {}

  start(): void {
    this.i2c.write(0x38, [0x06, 0x58]);
    this.i2c.write(0x38, [0x04, 0x01]);
  }

  /** The keys pressed since the last call. */
  poll(): number[] {
    const [keys = 0] = this.i2c.writeRead(0x38, [0x08], 1);
    return [0, 1, 2, 3, 4, 5, 6, 7].filter((key) => (keys >> key) & 1);
  }
}
