// Code under test: an async driver, written against the promise interface of the i2c-bus package.

export interface PromisifiedBus {
  writeByte(address: number, command: number, byte: number): Promise<void>;
  writeI2cBlock(address: number, command: number, length: number, buffer: Uint8Array): Promise<unknown>;
  readByte(address: number, command: number): Promise<number>;
}

/** A four-digit counter on a MAX6958. */
export class Counter {
  constructor(
    private readonly bus: PromisifiedBus,
    private readonly sleep: (milliseconds: number) => Promise<void>,
  ) {}

  async start(): Promise<void> {
    await this.bus.writeByte(0x38, 0x01, 0x0f);
    await this.bus.writeByte(0x38, 0x04, (await this.bus.readByte(0x38, 0x04)) | 0x01);
  }

  async countTo(last: number): Promise<void> {
    for (let count = 1; count <= last; count++) {
      const digits = Uint8Array.from(String(count).padStart(4, '0'), Number);
      await this.bus.writeI2cBlock(0x38, 0x20, digits.length, digits);
      await this.sleep(10);
    }
  }
}
