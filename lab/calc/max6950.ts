import { InputError } from '../../sim/input-error.js';
import { formatQuantity } from '../../sim/quantity.js';
import {
  objection,
  wholeNumber,
  type Calculation,
  type Calculator,
  type DesignInputs,
} from './calculation.js';
import { nearestE24 } from './e24.js';
import { EXAMPLE, HEADROOM, K_I, RATINGS } from './max6950-ratings.js';
import { powerBudget } from './power.js';
import { isWithin } from '../../rtl/common/supply.js';
import * as sheet from '../../rtl/max6950/datasheet.js';
import { OSC_RANGE, oscillatorHz, type RcNetwork } from '../../rtl/max6950/rc-network.js';

const { RECOMMENDED, OSC, MULTIPLEXING } = sheet;

export function spiCalculator(digitsOnPart: number): Calculator {
  return { lacks: ['pullUp', 'busCapacitance'], calculate: (inputs) => calculate(digitsOnPart, inputs) };
}

function calculate(digitsOnPart: number, inputs: DesignInputs): Calculation {
  const { vplus = EXAMPLE.vplus, vled = EXAMPLE.vled } = inputs;
  const { vmin = Math.max(sheet.SUPPLY.fullSpeedMin, vled + HEADROOM) } = inputs;
  const digits = wholeNumber('digits', inputs.digits ?? digitsOnPart, 1, MULTIPLEXING.slots);
  const network = networkFor(inputs);
  const oscHz = inputs.osc ?? oscillatorHz(network);
  const design = { ...inputs, vplus, vled, vmin, digits, current: K_I / network.rset };
  const power = powerBudget(design, RATINGS, MULTIPLEXING);

  const ohms = (value: number): string => formatQuantity(value, 'Ω');
  const lacksHeadroom = Number((vplus - vled).toFixed(9)) < HEADROOM;
  return {
    ...power,
    figures: {
      rsetOhms: network.rset,
      ...(inputs.osc === undefined && { csetPf: network.cset * 1e12 }),
      oscHz,
      scanHz: oscHz / (sheet.CYCLES_PER_SLOT * digits),
      slowBlinkHz: oscHz / (2 * sheet.CYCLES_PER_PLANE.slow),
      fastBlinkHz: oscHz / (2 * sheet.CYCLES_PER_PLANE.fast),
      ...power.figures,
    },
    findings: [
      ...objection(
        network.rset < RECOMMENDED.rset,
        'rset-too-low',
        `RSET is ${ohms(network.rset)}, which overloads the drivers. Use ${ohms(RECOMMENDED.rset)} or more.`,
      ),
      ...objection(
        !isWithin(oscHz, OSC.rangeHz),
        'f_OSC',
        `OSC runs at ${formatQuantity(oscHz, 'Hz')}. Keep it from ${OSC_RANGE}.`,
      ),
      ...power.findings,
      ...objection(
        lacksHeadroom,
        'headroom',
        `The drivers need ${HEADROOM} V above the LEDs' ${vled} V, or the display dims. Raise V+.`,
        'warning',
      ),
    ],
  };
}

/** The parts as given, or the E24 ones for a wanted current and frequency. */
function networkFor(inputs: DesignInputs): Required<RcNetwork> {
  const { current, frequency, cstray = RECOMMENDED.cstray } = inputs;
  for (const [one, other] of [
    ['current', 'rset'],
    ['frequency', 'cset'],
    ['frequency', 'osc'],
    ['cset', 'osc'],
  ] as const) {
    if (inputs[one] !== undefined && inputs[other] !== undefined)
      throw new InputError(`give --${one} or --${other}, not both`);
  }
  const rset =
    current === undefined
      ? (inputs.rset ?? RECOMMENDED.rset)
      : nearestE24(K_I / current, (ohms) => ohms >= RECOMMENDED.rset);
  const choosesCset =
    inputs.cset === undefined && inputs.osc === undefined && (current ?? frequency) !== undefined;
  if (!choosesCset) return { rset, cset: inputs.cset ?? RECOMMENDED.cset, cstray };

  const wantedHz = frequency ?? oscillatorHz({});
  const exact = OSC.kF / (rset * wantedHz) - cstray;
  if (!(exact > 1e-15)) {
    const goal = `${formatQuantity(wantedHz, 'Hz')} with an RSET of ${formatQuantity(rset, 'Ω')}`;
    throw new InputError(`stray capacitance alone is too much for ${goal}; lower --frequency, or use --osc`);
  }
  return {
    rset,
    cstray,
    cset: nearestE24(exact, (cset) => isWithin(oscillatorHz({ rset, cset, cstray }), OSC.rangeHz)),
  };
}
