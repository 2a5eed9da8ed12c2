// The fast direct solver of a layered cavity: a banded system in y for each mode in x, and a dense one on the aperture.
import {
  type BandedFactors,
  BandedMatrix,
  type DenseFactors,
  DenseMatrix,
  factorBanded,
  lu,
  multiply,
} from '@undula/linalg';
import type { Grid } from './grid.js';
import { assembleBand, type Layers } from './layers.js';
import { findModes } from './modes.js';

/** Beyond this, the banded factors are made again for each load that is not on the aperture alone. */
const MOST_KEPT_BYTES = 2 ** 27;

export interface ModalSolver {
  /** On the free nodes. */
  solve(load: Float64Array, into?: Float64Array): Float64Array;
  /** The trace for a load on the aperture's free nodes, at a cost that does not depend on the depth. */
  trace(load: Float64Array): Float64Array;
}

/** `aperture` is T/ρ on the free nodes. Yields the share done. */
export function* modalSolver(grid: Grid, layers: Layers, aperture: DenseMatrix): Generator<number, ModalSolver> {
  const { x, y, free } = grid;
  const [count, height] = [free[0].count, free[1].count];
  const [stiffnessX, massX] = [layers.stiffnessX, layers.massX].map((cells) => assembleBand(x, free[0], cells));
  const { values, vectors } = findModes(x, free[0], stiffnessX, massX);
  yield 0.2;

  // An absorbing lid keeps every mode's system regular at the resonances of the closed cavity. It is taken off again
  // in the aperture's system.
  const lidCell = layers.massY[y.cells - 1];
  const weight = Math.hypot(
    ...[0, 1].map((l) => lidCell.reduce((sum, value, e) => sum + (e % 2 === l ? value : 0), 0)),
  );
  const lid = (Math.max(grid.wavenumber, 1 / x.length) * weight) / y.width(y.cells - 1);
  const base = assembleBand(y, free[1], layers.stiffnessY, layers.reactionY);
  base.addValue(height - 1, height - 1, 0, -lid);
  const shifted = assembleBand(y, free[1], layers.massY).data;
  const keeps = 1.6 * base.data.byteLength * count < MOST_KEPT_BYTES;
  const kept: BandedFactors[] = [];
  const reused = new Float64Array(shifted.length);
  const solveMode = (m: number, columns: Float64Array): void => {
    let factors = kept[m];
    if (!factors) {
      const data = keeps ? new Float64Array(shifted.length) : reused;
      for (let e = 0; e < data.length; e++) data[e] = base.data[e] + values[m] * shifted[e];
      factors = factorBanded(new BandedMatrix(height, { lower: base.lower, upper: base.upper, complex: true, data }), {
        overwrite: true,
      });
      if (keeps) kept[m] = factors;
    }
    const column = DenseMatrix.complex(height, 1, columns.subarray(2 * m * height, 2 * (m + 1) * height));
    factors.solve(column, { into: column });
  };
  const top = (m: number): number => 2 * (m + 1) * height - 2;
  const responses = new Float64Array(2 * count * height);
  for (let m = 0; m < count; m++) {
    responses[top(m)] = 1;
    solveMode(m, responses);
    yield 0.2 + (0.4 * m) / count;
  }

  // A complex matrix times a real one is a real product with twice the rows.
  const timesModes = (data: Float64Array, right?: 'transpose', into?: Float64Array): Float64Array => {
    const rows = data.length / count;
    return multiply(DenseMatrix.real(rows, count, data), vectors, {
      right,
      into: into && DenseMatrix.real(rows, count, into),
    }).data;
  };
  const half = DenseMatrix.complex(count, count, timesModes(aperture.data)).transpose();
  const coupling = DenseMatrix.complex(count, count, timesModes(half.data, undefined, half.data));
  yield 0.8;
  for (let m = 0; m < count; m++) coupling.data[2 * m * (count + 1) + 1] -= lid;
  const factors = factorAperture(coupling, (m) => responses.subarray(top(m), top(m) + 2));

  const traceOf = (tops: Float64Array): DenseMatrix => factors.solve(DenseMatrix.complex(count, 1, tops));
  const addResponses = (loads: Float64Array, from: number, into: Float64Array): void => {
    const stride = 2 * (height - from);
    for (let m = 0; m < count; m++) {
      const [re, im] = [loads[2 * m], loads[2 * m + 1]];
      for (let at = 2 * (m * height + from), to = m * stride, end = to + stride; to < end; at += 2, to += 2) {
        into[to] += re * responses[at] - im * responses[at + 1];
        into[to + 1] += re * responses[at + 1] + im * responses[at];
      }
    }
  };
  const topsOf = (all: Float64Array): Float64Array =>
    new Float64Array(2 * count).map((_, e) => all[top(e >> 1) + (e & 1)]);
  const isOnAperture = (load: Float64Array): boolean => {
    for (let m = 0; m < count; m++) for (let e = 2 * m * height; e < top(m); e++) if (load[e] !== 0) return false;
    return true;
  };
  return {
    solve(load, into) {
      const isThin = isOnAperture(load);
      const modal = isThin ? new Float64Array(load.length) : timesModes(load);
      if (isThin) addResponses(timesModes(topsOf(load)), 0, modal);
      else for (let m = 0; m < count; m++) solveMode(m, modal);
      addResponses(multiply(coupling, traceOf(topsOf(modal))).data, 0, modal);
      return timesModes(modal, 'transpose', into ?? modal);
    },
    trace(load) {
      const tops = new Float64Array(2 * count);
      addResponses(timesModes(load), height - 1, tops);
      return timesModes(traceOf(tops).data, 'transpose');
    },
  };
}

/** I − D C, where D holds each mode's response at the top to a load there. */
function factorAperture(coupling: DenseMatrix, response: (m: number) => Float64Array): DenseFactors {
  const { rows: count, data } = coupling;
  const diagonal = new Float64Array(2 * count);
  for (let m = 0; m < count; m++) diagonal.set(response(m), 2 * m);
  const system = DenseMatrix.complex(count, count);
  for (let n = 0, e = 0; n < count; n++) {
    for (let m = 0; m < count; m++, e += 2) {
      system.data[e] = Number(m === n) - diagonal[2 * m] * data[e] + diagonal[2 * m + 1] * data[e + 1];
      system.data[e + 1] = -diagonal[2 * m] * data[e + 1] - diagonal[2 * m + 1] * data[e];
    }
  }
  return lu(system);
}
