// Loaded on first use, so that no other command pays for them, and synchronously, as a testbench needs.
import { createRequire } from 'node:module';
import type * as Avr8js from 'avr8js';

interface IntelHex {
  fromHex(text: string): Iterable<[address: number, bytes: Uint8Array]>;
}

export const avr8js = (): typeof Avr8js => createRequire(import.meta.url)('avr8js') as typeof Avr8js;
export const intelHex = (): IntelHex => createRequire(import.meta.url)('nrf-intel-hex') as IntelHex;
