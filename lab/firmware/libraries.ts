// Loaded on first use, so that no other command pays for them, and synchronously, as a testbench needs.
import { createRequire } from 'node:module';
import type * as Avr8js from 'avr8js';

interface IntelHex {
  fromHex(text: string): Iterable<[address: number, bytes: Uint8Array]>;
}

function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= createRequire(import.meta.url)(name) as Library);
}

export const avr8js = lazily<typeof Avr8js>('avr8js');
export const intelHex = lazily<IntelHex>('nrf-intel-hex');
