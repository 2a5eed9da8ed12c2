import type { Points } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import { sharedBasisValues } from '../bases/basis.js';
import type { AcousticFunctions } from './acoustic-functions.js';

/** Every function of a cell at some points: a row for each point, times its entry in `factors`. */
export function sampleFunctions(
  { basis, center }: AcousticFunctions,
  points: Points,
  factors: Float64Array,
): DenseMatrix {
  const { count, dimension, coordinates } = points;
  const matrix = basis.complex ? DenseMatrix.complex(count, basis.size) : DenseMatrix.real(count, basis.size);
  const values = sharedBasisValues(basis);
  const [y, z] = [Math.min(1, dimension - 1), dimension - 1];
  for (let i = 0, at = 0; i < count; i++, at += dimension) {
    basis.evaluate(
      coordinates[at] - center[0],
      coordinates[at + y] - center[y],
      coordinates[at + z] - center[z],
      false,
      values,
    );
    for (let j = 0, to = i; j < basis.size; j++, to += count) {
      if (basis.complex) {
        matrix.data[2 * to] = factors[i] * values.re[j];
        matrix.data[2 * to + 1] = factors[i] * values.im[j];
      } else matrix.data[to] = factors[i] * values.re[j];
    }
  }
  return matrix;
}

/** Room for the value at one point and then the gradient, complex and interleaved. */
export const POINT_VALUES = 8;

/** Adds the combination of a cell's functions at one point to `out`. */
export function addWaves(
  { basis, center }: AcousticFunctions,
  coefficients: Float64Array,
  point: Float64Array,
  gradient: boolean,
  out: Float64Array,
): void {
  if (!gradient && basis.addCombination)
    return basis.addCombination(point[0] - center[0], point[1] - center[1], coefficients, out);
  const { size, dimension } = basis;
  const values = sharedBasisValues(basis);
  const { re, im } = values;
  basis.evaluate(
    point[0] - center[0],
    dimension > 1 ? point[1] - center[1] : 0,
    dimension > 2 ? point[2] - center[2] : 0,
    gradient,
    values,
  );
  for (let part = 0, parts = gradient ? dimension + 1 : 1; part < parts; part++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0, from = part * size; j < 2 * size; j += 2, from++) {
      sumRe += coefficients[j] * re[from];
      sumIm += coefficients[j + 1] * re[from];
    }
    if (basis.complex) {
      for (let j = 0, from = part * size; j < 2 * size; j += 2, from++) {
        sumRe -= coefficients[j + 1] * im[from];
        sumIm += coefficients[j] * im[from];
      }
    }
    out[2 * part] += sumRe;
    out[2 * part + 1] += sumIm;
  }
}

/** Writes the value of each point's cell to `out`. A point whose cell is -1 gets NaN. */
export function writeWaveValues(
  functions: readonly AcousticFunctions[],
  coefficients: readonly Float64Array[],
  coordinates: Float64Array,
  cells: Int32Array,
  { re, im }: { readonly re: Float64Array; readonly im: Float64Array },
): void {
  const { dimension } = functions[0].basis;
  const [point, value] = [new Float64Array(dimension), new Float64Array(2)];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
    value[0] = value[1] = cell < 0 ? NaN : 0;
    if (cell >= 0) addWaves(functions[cell], coefficients[cell], point, false, value);
    re[i] = value[0];
    im[i] = value[1];
  }
}
