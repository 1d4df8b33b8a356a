import { formatTime, seconds } from '../../sim/kernel/time.js';
import { formatQuantity } from '../../sim/quantity.js';
import {
  objection,
  wholeNumber,
  type Calculation,
  type Calculator,
  type DesignInputs,
} from './calculation.js';
import { powerBudget } from './power.js';
import { BUS_LOAD, EXAMPLE, RATINGS, SEGMENT_DRIVE } from './max6958-ratings.js';
import { MULTIPLEXING, SCAN_HZ } from '../../rtl/max6958/datasheet.js';

/** ln(7/3): an RC charge from 30% to 70% of the supply. */
const RISE_PER_RC = 0.8473;
/** A short bus on one board; the data sheet gives only the maximum. */
const TYPICAL_BUS_FARADS = 50e-12;

export const I2C_CALCULATOR: Calculator = {
  lacks: ['rset', 'cset', 'cstray', 'osc', 'current', 'frequency'],
  calculate,
};

function calculate(inputs: DesignInputs): Calculation {
  const { current, minVplus, maxVled } = SEGMENT_DRIVE;
  const { vplus = EXAMPLE.vplus, vled = EXAMPLE.vled, vmin = minVplus } = inputs;
  const { pullUp = BUS_LOAD.typicalPullUp, busCapacitance = TYPICAL_BUS_FARADS } = inputs;
  const { slots } = MULTIPLEXING;
  const digits = wholeNumber('digits', inputs.digits ?? slots, 1, slots);
  const power = powerBudget({ ...inputs, vplus, vled, vmin, digits, current }, RATINGS, MULTIPLEXING);
  const rise = seconds(RISE_PER_RC * pullUp * busCapacitance);
  const { maxRise, maxCapacitance, maxSink } = BUS_LOAD;

  return {
    ...power,
    figures: { scanHz: (SCAN_HZ.typical * slots) / digits, ...power.figures, riseTimeNs: rise / 1e3 },
    findings: [
      ...power.findings,
      ...objection(
        rise > maxRise,
        't_R',
        `The bus rises in ${formatTime(rise, 4)}, over the ${formatTime(maxRise)} allowed. Use smaller pull-ups.`,
      ),
      ...objection(
        busCapacitance > maxCapacitance,
        'bus-capacitance',
        `The bus load is over ${formatQuantity(maxCapacitance, 'F')}. Shorten or buffer the bus.`,
      ),
      ...objection(
        vplus / pullUp > maxSink,
        'pull-up-current',
        `Pulled up to V+, SDA must sink over ${formatQuantity(maxSink, 'A')}. Use larger pull-ups.`,
      ),
      ...objection(
        vplus < minVplus || vled > maxVled,
        'headroom',
        `The full segment current needs V+ of ${minVplus} V or more and LEDs of ${maxVled} V or less.`,
        'warning',
      ),
    ],
  };
}
