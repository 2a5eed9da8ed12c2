// What each cell's projection leaves of the traces on its edges, and what the edges leave of the data.
import { complexScale } from '@undula/base';
import type { SingularPoint } from '@undula/core/method';
import { edgesOfCell, mediumOf } from '../engine/layout.js';
import { cellScale } from '../engine/traces.js';
import { addScaled, MINUS_ONE, ONE, sumOfSquares, times } from '../engine/vectors.js';
import type { State } from './state.js';

export type Corner = Pick<SingularPoint, 'position' | 'exponent'>;

export interface Indicators {
  /** Shares of the relative L2 error, which add up in squares. */
  readonly cells: Float64Array;
  /** The part of each that is due to the source. */
  readonly fromSource: Float64Array;
  /** The part that is due to integrating a rough source, which only smaller cells cure. */
  readonly fromQuadrature: Float64Array;
  readonly total: number;
  /** The energy of the residuals over the work of the load. Near 1, a resonance decides the size of the solution. */
  readonly resonance: number;
}

/** The plane-wave VEM is so weakly stabilised that its error is typically this many times its misfits. */
const HAT_POLLUTION = 8;

/** By cell: the integral of the squared misfits over its boundary, divided by the perimeter. */
function meanSquareMisfits(state: State): Float64Array {
  const { discretisation, robinMasses } = state.operator;
  const { layout, spaces, elements, degrees } = discretisation;
  const { edges } = layout;
  const sums = new Float64Array(elements.length);
  const perimeters = new Float64Array(elements.length);
  const waiting: (Float64Array | undefined)[] = new Array(edges.length);
  elements.forEach(({ values, fluxes }, cell) => {
    const all = times(values, state.projections[cell]);
    const unknowns = state.cellUnknowns[cell];
    let start = 0;
    let row = 0;
    for (const index of edgesOfCell(layout, cell)) {
      const { first, second, condition, length } = edges[index];
      const { terms, size, functions, eigenvalues } = spaces[index];
      const own = all.subarray(2 * start, 2 * (start + terms));
      let squares = 0;
      // The published stabilisations barely hold the faintest filtered waves, whose unknowns say nothing of the error.
      if (!functions) for (let i = 0; i < 2 * size; i++) squares += (unknowns[2 * row + i] - own[i]) ** 2;
      else if (!eigenvalues) squares = sumOfSquares(state.trace(index, cell).map((value, i) => value - own[i]));
      const data = state.load.data[index];
      const spare = functions ? 0 : size;
      const other = waiting[index];
      if (condition?.kind === 'dirichlet') {
        if (data) addScaled(own, data.value, MINUS_ONE);
        squares += sumOfSquares(own, spare);
      } else if (condition && condition.kind !== 'radiation') {
        const { a, absA, absK } = mediumOf(layout, cell);
        const mass = robinMasses.get(index);
        const misfit = mass ? times(mass, own) : new Float64Array(2 * terms);
        addScaled(misfit, times(fluxes.block(start, 0, terms, fluxes.columns), state.projections[cell]), a);
        if (data) addScaled(misfit, data.flux, MINUS_ONE);
        const stiffness = absA * (2 * degrees[cell] + 1 + absK * length) + (mass ? mass.norm() / Math.sqrt(terms) : 0);
        squares += sumOfSquares(misfit, spare) / stiffness ** 2;
      } else if (!condition && !other) waiting[index] = own;
      else if (other) {
        addScaled(own, other, MINUS_ONE);
        if (data) addScaled(own, data.value, complexScale(ONE, cell === second ? -1 : 1));
        const jump = length * sumOfSquares(own, spare);
        if (degrees[first] <= degrees[second]) sums[first] += jump / 2;
        if (degrees[second] <= degrees[first]) sums[second] += jump / 2;
      }
      sums[cell] += length * squares;
      perimeters[cell] += length;
      start += terms;
      row += size;
    }
  });
  return sums.map((sum, cell) => sum / perimeters[cell]);
}

export function indicatorsOf(state: State, corners: readonly Corner[], norm: number): Indicators {
  const { layout, degrees, support } = state.operator.discretisation;
  const { mesh, extent } = layout;
  const { cellCenters, cellMeasures } = mesh;
  const misfits = meanSquareMisfits(state).map((misfit) =>
    support === 'vertex' ? HAT_POLLUTION ** 2 * misfit : misfit,
  );
  const strong = corners.filter(({ exponent }) => exponent < 0.999);
  const fromSource = new Float64Array(mesh.cellCount);
  const fromQuadrature = new Float64Array(mesh.cellCount);
  const { remainders, doubts } = state.load.source;
  let energy = 0;
  const cells = misfits.map((misfit, cell) => {
    const { absA, absK } = mediumOf(layout, cell);
    const scale = cellScale(mesh, cell);
    const degree = degrees[cell] + 1;
    const reach = Math.min(extent, 1 / absK);
    // An error at a corner spreads like the corner's own singular function. In the layers around it, only the product
    // of two local errors does.
    let spread = 1;
    for (const { position, exponent } of strong) {
      const distance = Math.hypot(cellCenters[2 * cell] - position[0], cellCenters[2 * cell + 1] - position[1]);
      const touching = Math.min(1, scale / distance) ** (distance < 1.4 * scale ? 0 : degree);
      spread = Math.max(
        spread,
        touching * (reach / (distance + scale)) ** (1 - exponent) * Math.max(1, 0.4 / exponent),
      );
    }
    energy += absA * degree * misfit;
    fromSource[cell] = (spread * remainders[cell] * (scale / degree) ** 2) / (absA * (norm || 1));
    // The error acts as a point source.
    fromQuadrature[cell] =
      (0.3 * doubts[cell] * Math.sqrt(reach * Math.min(extent, mesh.measure / reach))) / (absA * (norm || 1));
    return Math.hypot(
      (spread * Math.sqrt((misfit * cellMeasures[cell]) / degree)) / (norm || 1),
      fromSource[cell],
      fromQuadrature[cell],
    );
  });
  let [re, im] = [0, 0];
  const { unknowns: x } = state;
  const { vector: b } = state.load;
  for (let i = 0; i < x.length; i += 2) {
    re += x[i] * b[i] + x[i + 1] * b[i + 1];
    im += x[i] * b[i + 1] - x[i + 1] * b[i];
  }
  const total = Math.sqrt(cells.reduce((sum, value) => sum + value * value, 0));
  return { cells, fromSource, fromQuadrature, total, resonance: energy / (Math.hypot(re, im) || Infinity) };
}
