// Derivatives of data at points, from a formula's Taylor series or from values on one side of every interface.
import type { Datum } from '@undula/core/method';
import { taylorSeries } from '@undula/functions';
import { type LocalAxis, localTaylor } from '../grid/derivatives.js';
import { factorial } from '../grid/numbers.js';
import { entry, SOURCE_DEGREE, SOURCE_LENGTH } from './expansion.js';
import { type Grid, pointsAt } from './grid.js';
import type { Regions } from './regions.js';

/** The squares on which a datum may be sampled, in cells from its point. Large and near ones extrapolate least, and come first. */
const PATCHES = [0.9, 0.45].flatMap((radius) =>
  [0, 1, -1, 2, -2]
    .flatMap((i, _, all) => all.map((j) => ({ radius, center: [1.1 * radius * i, 1.1 * radius * j] })))
    .sort((a, b) => Math.hypot(...a.center) - Math.hypot(...b.center)),
);
const BRANCHES = new Set(['select', 'less', 'lessEqual', 'equal', 'abs', 'sign', 'floor']);

/** False where a formula could take the other side's branch on an interface. */
function isAnalytic({ formula }: Datum): boolean {
  return formula?.toJSON().nodes.every(([operation]) => !BRANCHES.has(operation)) ?? false;
}

export interface Neighbourhood {
  readonly grid: Grid;
  readonly regions: Regions;
  /** The zone that the datum belongs to. */
  readonly zone: number;
}

/** For each point, the position in `PATCHES` of a patch inside the box and the zone. */
function placePatches(coordinates: Float64Array, { grid, regions, zone }: Neighbourhood): Int32Array {
  const chosen = new Int32Array(coordinates.length / 2);
  let open = chosen.map((_, point) => point);
  for (let offset = 0; offset < PATCHES.length && open.length > 0; offset++) {
    const probes = new Float64Array(18 * open.length);
    const misfits = new Uint8Array(open.length);
    for (let at = 0; at < probes.length; at++) {
      const axis = at % 2;
      const point = Math.floor(at / 18);
      const step = (axis === 0 ? (at >> 1) % 3 : Math.floor((at % 18) / 6)) - 1;
      const value =
        coordinates[2 * open[point] + axis] +
        grid.h * (PATCHES[offset].center[axis] + 1.06 * PATCHES[offset].radius * step);
      probes[at] = Math.min(grid.upper[axis], Math.max(grid.lower[axis], value));
      if (probes[at] !== value) misfits[point] = 1;
    }
    for (const [probe, found] of regions.classify(probes).entries())
      if (found !== zone) misfits[Math.floor(probe / 9)] = 1;
    for (let point = 0; point < open.length; point++) if (!misfits[point]) chosen[open[point]] = offset;
    open = open.filter((_, point) => misfits[point]);
  }
  return chosen;
}

function sampledDerivatives(datum: Datum, coordinates: Float64Array, around: Neighbourhood): Float64Array {
  const offsets = placePatches(coordinates, around);
  const derivatives = new Float64Array(SOURCE_LENGTH * offsets.length);
  const degree = SOURCE_DEGREE + 1;
  for (const offset of new Set(offsets)) {
    const points = offsets.map((_, point) => point).filter((point) => offsets[point] === offset);
    const centers = new Float64Array(2 * points.length).map((_, at) => coordinates[2 * points[at >> 1] + (at % 2)]);
    const { center, radius } = PATCHES[offset];
    const [x, y] = center.map(
      (shift): LocalAxis => ({ step: around.grid.h, window: [shift - radius, shift + radius] }),
    );
    const { re, im } = localTaylor(datum, centers, { axes: [x, y], degree });
    for (let m = 0; m <= SOURCE_DEGREE; m++) {
      for (let n = 0; m + n <= SOURCE_DEGREE; n++) {
        const scale = factorial(m) * factorial(n);
        for (let p = 0, at = m * (degree + 1) + n; p < points.length; p++, at += (degree + 1) ** 2) {
          derivatives[points[p] * SOURCE_LENGTH + entry(m, n)] = scale * re[at];
          if (im) derivatives[points[p] * SOURCE_LENGTH + entry(m, n) + 1] = scale * im[at];
        }
      }
    }
  }
  return derivatives;
}

/** hᵐ⁺ⁿ ∂ₓᵐ∂ᵧⁿ of a datum at each point, `SOURCE_LENGTH` numbers apiece. */
export function derivativesAt(datum: Datum, coordinates: Float64Array, around: Neighbourhood): Float64Array {
  if (!datum.formula || !(around.regions.isEmpty || isAnalytic(datum)))
    return sampledDerivatives(datum, coordinates, around);
  const { re, im, indices } = taylorSeries(datum.formula, pointsAt(coordinates), {
    variables: ['x', 'y'],
    order: SOURCE_DEGREE,
  });
  const scales = Float64Array.from(
    indices.exponents,
    ([m, n]) => around.grid.h ** (m + n) * factorial(m) * factorial(n),
  );
  const derivatives = new Float64Array(2 * re.length);
  let total = 0;
  for (let at = 0; at < re.length;) {
    for (let term = 0; term < scales.length; term++, at++) {
      total += derivatives[2 * at] = re[at] * scales[term];
      if (im) total += derivatives[2 * at + 1] = im[at] * scales[term];
    }
  }
  // A function such as sqrt(x) has values on a side, but no series.
  return Number.isFinite(total) ? derivatives : sampledDerivatives(datum, coordinates, around);
}
