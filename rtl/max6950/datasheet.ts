// The numbers of the MAX6950/MAX6951 data sheet, Maxim 19-2227.
import { kHz, MHz, ns } from '../../sim/kernel/time.js';
import { bareHex } from '../../sim/text.js';
import type { Multiplexing } from '../common/display-mode.js';
import { CATHODE, type PinTable } from '../common/pin-drivers.js';
import type { RegisterSpec } from '../common/register-bank.js';

export const DIGITS = { max6950: 5, max6951: 8 } as const;

export const WORD_BITS = 16;

/** Table 3. A digit's address is its plane's plus the digit's number. */
export const ADDRESS = {
  noOp: 0x00,
  decodeMode: 0x01,
  intensity: 0x02,
  scanLimit: 0x03,
  configuration: 0x04,
  reserved: 0x06,
  displayTest: 0x07,
  p0: 0x20,
  p1: 0x40,
  bothPlanes: 0x60,
} as const;

/** Table 5. */
export const CONFIG = { S: 0x01, D1: 0x02, B: 0x04, E: 0x08, T: 0x10, R: 0x20 } as const;

export const MULTIPLEXING: Multiplexing = { slots: 8, stepsPerSlot: 16, testSteps: 7 };
export const CYCLES_PER_STEP = 50;
export const CYCLES_PER_SLOT = CYCLES_PER_STEP * MULTIPLEXING.stepsPerSlot;
/** How long each plane shows. */
export const CYCLES_PER_PLANE = { fast: 2_000_000, slow: 4_000_000 } as const;

/** Table 4. */
export const CONTROL_REGISTERS: readonly RegisterSpec[] = [
  { name: 'decode_mode', address: ADDRESS.decodeMode, mask: 0xff, powerUp: 0 },
  { name: 'intensity', address: ADDRESS.intensity, mask: 0x0f, powerUp: 0 },
  { name: 'scan_limit', address: ADDRESS.scanLimit, mask: 0x07, powerUp: 4 },
  { name: 'configuration', address: ADDRESS.configuration, mask: CONFIG.S | CONFIG.B | CONFIG.E, powerUp: 0 },
  { name: 'display_test', address: ADDRESS.displayTest, mask: 0x01, powerUp: 0 },
];

export const DIGIT_REGISTERS: readonly RegisterSpec[] = (['p0', 'p1'] as const).flatMap((plane) =>
  Array.from({ length: MULTIPLEXING.slots }, (_, digit) => ({
    name: `${plane}_digit${digit}`,
    address: ADDRESS[plane] + digit,
    alias: ADDRESS.bothPlanes + digit,
    mask: 0xff,
    powerUp: 0,
  })),
);

const REGISTER_NAMES = new Map<number, string>([
  [ADDRESS.noOp, 'no_op'],
  ...[...CONTROL_REGISTERS, ...DIGIT_REGISTERS].map(({ address, name }) => [address, name] as const),
  ...DIGIT_REGISTERS.map(({ alias }) => [alias!, `digit${alias! - ADDRESS.bothPlanes}`] as const),
]);

/** Whether Table 3 offers the address for writing. */
export const isRegister = (address: number): boolean => REGISTER_NAMES.has(address);

export function registerName(address: number): string {
  return (
    REGISTER_NAMES.get(address) ??
    `${address === ADDRESS.reserved ? 'reserved' : 'undefined'}_${bareHex(address)}`
  );
}

export const PIN_NAMES = [...Array.from({ length: 8 }, (_, pin) => `dig${pin}_seg${pin}`), 'seg8'];

/** The register bits of dp g f e d c b a (Table 16). */
const ANODE_ORDER = [7, 0, 1, 2, 3, 4, 5, 6];

/** Table 1: digit n's cathode is pin n, and its anodes take the other pins in rising order. */
export function pinTable(digits: number): PinTable {
  return Array.from({ length: digits }, (_, digit) => ANODE_ORDER.toSpliced(digit, 0, CATHODE));
}

export const SUPPLY = {
  /** What the part runs from once it has powered up. */
  range: { min: 2.0, max: 5.5 },
  powerUpMin: 2.7,
  /** Below this the slower timing table applies. */
  fullSpeedMin: 3.0,
} as const;

export const SPI_TIMING = {
  fullSpeed: {
    t_CP: ns(38.4),
    t_CH: ns(19),
    t_CL: ns(19),
    t_CSS: ns(9.5),
    t_CSH: ns(3),
    t_DS: ns(9.5),
    t_DH: ns(0),
    t_CSW: ns(19),
  },
  lowSupply: {
    t_CP: ns(50),
    t_CH: ns(24),
    t_CL: ns(24),
    t_CSS: ns(12),
    t_CSH: ns(4),
    t_DS: ns(12),
    t_DH: ns(4),
    t_CSW: ns(24),
  },
  /** 5 Mbps, below the power-up voltage. */
  brownOutClockPeriod: ns(200),
} as const;

export const OSC = {
  rangeHz: { min: MHz(1), max: MHz(8) },
  minPulse: ns(50),
  failSafeHz: kHz(75.5),
  /** K_F, converted from MHz × kΩ × pF to Hz × Ω × F. */
  kF: 6.72,
} as const;

/** The recommended parts, in ohms and farads. RSET may be no lower. */
export const RECOMMENDED = { rset: 56e3, cset: 27e-12, cstray: 3e-12 } as const;
