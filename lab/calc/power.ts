import { InputError } from '../../sim/input-error.js';
import { formatQuantity } from '../../sim/quantity.js';
import { objection, wholeNumber, type Calculation, type DesignInputs } from './calculation.js';
import { stepsLitAt, type Multiplexing } from '../../rtl/common/display-mode.js';
import { e24Around } from './e24.js';
import { isWithin, type Range } from '../../rtl/common/supply.js';

// Both data sheets give the same absolute maximum ratings.
const MAX_JUNCTION_C = 150;
const PACKAGES = {
  qsop: { maxWatts: 0.667, wattsPerDegree: 0.00834 },
  dip: { maxWatts: 0.842, wattsPerDegree: 0.0105 },
} as const;

const ROOM_C = 25;

export interface Ratings {
  readonly supply: Range;
  readonly ambientC: Range;
  /** I+ in amperes, as the worked example takes it. */
  readonly supplyCurrent: number;
  readonly ledsPerSlot: number;
  /** The worked example's comes first. */
  readonly packages: readonly (keyof typeof PACKAGES)[];
}

/** A design with its family's defaults filled in. */
export interface Design extends DesignInputs {
  vplus: number;
  vled: number;
  digits: number;
  vmin: number;
  /** The peak segment current. */
  current: number;
}

/** Currents, dissipation, temperatures and the series supply resistor: the same arithmetic for both families. */
export function powerBudget(design: Design, ratings: Ratings, mux: Multiplexing): Calculation {
  const { vplus, vled, digits, current, ambient = ROOM_C } = design;
  const intensity = wholeNumber(
    'intensity',
    design.intensity ?? mux.stepsPerSlot - 1,
    0,
    mux.stepsPerSlot - 1,
  );
  const segments = wholeNumber('segments', design.segments ?? ratings.ledsPerSlot, 0, ratings.ledsPerSlot);
  const duty = stepsLitAt(intensity, mux) / mux.stepsPerSlot;
  const powerW = vplus * ratings.supplyCurrent + Math.max(0, vplus - vled) * duty * current * segments;
  const peakSupply = ratings.supplyCurrent + current * segments;

  const packages = packagesOf(design, ratings).map((name) => {
    const rise = powerW / PACKAGES[name].wattsPerDegree;
    return { package: name, junctionC: ambient + rise, maxAmbientC: MAX_JUNCTION_C - rise };
  });
  const { package: chosen, junctionC, maxAmbientC } = packages[0]!;
  const { maxWatts } = PACKAGES[chosen];
  const { supply, ambientC } = ratings;
  const resistor = seriesResistor(design, peakSupply);
  const cooler = 'Lower the supply or the intensity';

  return {
    figures: {
      duty,
      segmentPeakMa: current * 1e3,
      segmentAverageMa: current * duty * 1e3,
      ledMeanMa: (current * duty * 1e3) / digits,
      supplyPeakMa: peakSupply * 1e3,
      headroomV: vplus - vled,
      powerW,
      junctionC,
      maxAmbientC,
      ...resistor,
    },
    packages,
    findings: [
      ...objection(
        !isWithin(vplus, supply),
        'supply-range',
        `V+ is ${vplus} V. Keep it from ${supply.min} to ${supply.max} V.`,
      ),
      ...objection(
        !isWithin(ambient, ambientC),
        'ambient-range',
        `No version is rated for ${ambient} °C; the range is ${ambientC.min} to ${ambientC.max} °C.`,
      ),
      ...objection(
        powerW > maxWatts,
        'package-power',
        `${formatQuantity(powerW, 'W')} is more than the package's ${formatQuantity(maxWatts, 'W')}. ${cooler}.`,
      ),
      ...objection(
        junctionC > MAX_JUNCTION_C,
        'junction-temperature',
        `The junction reaches ${junctionC.toFixed(1)} °C, over its ${MAX_JUNCTION_C} °C. ${cooler}.`,
      ),
      ...objection(
        !('seriesOhms' in resistor),
        'series-resistor',
        `The input supply can fall to ${design.vmin} V or less, which leaves no room for a series resistor.`,
        'warning',
      ),
    ],
  };
}

function packagesOf(design: Design, { packages }: Ratings): Ratings['packages'] {
  const chosen = packages.find((name) => name === (design.package?.toLowerCase() ?? name));
  if (chosen === undefined) throw new InputError(`--package: this part comes in ${packages.join(' or ')}`);
  return [chosen, ...packages.filter((name) => name !== chosen)];
}

/** The resistor that takes heat off the chip, while leaving it `vmin` at full load. */
function seriesResistor(design: Design, amperes: number): Record<string, number> {
  const { supply = 5, supplyTolerance = 5, resistorTolerance = 10, vmin } = design;
  if (resistorTolerance >= 100) throw new InputError('--resistor-tolerance must be under 100%');
  const seriesMaxOhms = (supply * (1 - supplyTolerance / 100) - vmin) / amperes;
  if (!(seriesMaxOhms > 1e-6)) return {};
  const spread = resistorTolerance / 100;
  const seriesOhms = e24Around(seriesMaxOhms / (1 + spread)).below;
  return {
    seriesMaxOhms,
    seriesOhms,
    seriesPowerW: amperes ** 2 * seriesOhms * (1 + spread),
    seriesMaxVplusV: supply * (1 + supplyTolerance / 100) - amperes * seriesOhms * (1 - spread),
  };
}
