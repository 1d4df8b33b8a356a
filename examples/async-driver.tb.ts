import { ms, testbench } from 'max695x-sim';
import { Counter, type PromisifiedBus } from './async-driver.js';

export default testbench('An async driver counts to 12', async (tb) => {
  const { i2c, display } = tb.board('max6958');
  const bus: PromisifiedBus = {
    writeByte: async (address, command, byte) => i2c.write(address, [command, byte]),
    writeI2cBlock: async (address, command, _, buffer) => i2c.write(address, [command, ...buffer]),
    readByte: async (address, command) => i2c.writeRead(address, [command], 1)[0]!,
  };
  // The driver sleeps in simulated time.
  const counter = new Counter(bus, async (milliseconds) => tb.wait(ms(milliseconds)));

  await counter.start();
  await counter.countTo(12);
  tb.waitForText(display, '0012', ms(5));
});
