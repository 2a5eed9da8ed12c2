// The nonconforming element, whose unknowns are moments on the edges. It serves Laplace and Helmholtz alike.
import { Phase, type WorkOptions } from '@undula/base';
import { type DenseMatrix, multiply } from '@undula/linalg';
import type { Basis } from '../bases/basis.js';
import type { Element } from './discretisation.js';
import type { Layout } from './layout.js';
import { type Pairing, project, wholeOf } from './projection.js';
import { type Outline, orthonormalise, shapeKey, traceSeries } from './traces.js';
import { releaseTemporaries, scaleRows, temporary } from './vectors.js';

/** `degree` is (3.22) of the thesis; `d-recipe` and `identity` are those of its chapter 5. */
export type Stabilisation = 'degree' | 'd-recipe' | 'identity';

/** Functions that the others give to this accuracy are dropped. */
const DEPENDENT = 1e-13;

/** Fᴴ times the rows of `series` from `start` on, into those of `moments` from `row` on. All are complex. */
function setProducts(
  functions: DenseMatrix,
  series: DenseMatrix,
  start: number,
  moments: DenseMatrix,
  row: number,
): void {
  const { rows: terms, columns: size, data: f } = functions;
  const { data } = series;
  for (let j = 0; j < series.columns; j++) {
    for (let a = 0, at = 0, to = 2 * (j * moments.rows + row); a < size; a++) {
      let re = 0;
      let im = 0;
      for (let i = 0, from = 2 * (j * series.rows + start); i < terms; i++, at += 2, from += 2) {
        re += f[at] * data[from] + f[at + 1] * data[from + 1];
        im += f[at] * data[from + 1] - f[at + 1] * data[from];
      }
      moments.data[to++] = re;
      moments.data[to++] = im;
    }
  }
}

function momentsOf({ sides }: Outline, series: DenseMatrix): DenseMatrix {
  const { columns, complex, data } = series;
  const width = complex ? 2 : 1;
  const rows = sides.reduce((sum, { space }) => sum + space.size, 0);
  const moments = temporary(rows, columns, complex);
  let row = 0;
  for (const { space, start } of sides) {
    if (space.functions) {
      setProducts(space.functions, series, start, moments, row);
    } else {
      for (let j = 0; j < columns; j++) {
        const [from, to] = [width * (j * series.rows + start), width * (j * rows + row)];
        for (let i = 0; i < width * space.size; i++) moments.data[to + i] = data[from + i];
      }
    }
    row += space.size;
  }
  return moments;
}

function stabilisingWeights({ sides }: Outline, half: DenseMatrix, stabilisation: Stabilisation): number[] {
  const weights: number[] = [];
  for (const { space } of sides) {
    for (let a = 0; a < space.size; a++) {
      const unit = space.eigenvalues?.[a] ?? 1;
      if (stabilisation === 'degree') weights.push(space.size);
      else if (stabilisation === 'identity') weights.push(unit);
      else weights.push(Math.max(2 * half.get(weights.length, weights.length).re, unit));
    }
  }
  return weights;
}

export function edgeElement(outline: Outline, basis: Basis, stabilisation: Stabilisation, pairing: Pairing): Element {
  releaseTemporaries();
  const raw = traceSeries(outline, basis);
  const traces = basis.isWellConditioned ? raw : orthonormalise(outline, raw, DEPENDENT);
  const { projector, half, isResonant } = project(outline, traces, (series) => momentsOf(outline, series), pairing);
  const element = { basis, center: outline.center, ...traces, projector, matrix: half, isResonant };
  if (isResonant) return element;
  const into = temporary(half.rows, half.rows, half.complex);
  const rest = multiply(momentsOf(outline, traces.values), projector, { into });
  for (let i = 0; i < rest.rows; i++) rest.data[(rest.complex ? 2 : 1) * i * (rest.rows + 1)] -= 1;
  const weighted = scaleRows(rest, stabilisingWeights(outline, half, stabilisation), temporary);
  multiply(rest, weighted, { left: pairing, alpha: 0.5, beta: 1, into: half });
  return { ...element, matrix: wholeOf(half, pairing) };
}

/** One element for each cell, made once for cells of the same shape and `variant`. */
export async function buildElements(
  layout: Layout,
  variant: (cell: number) => string,
  make: (cell: number) => Element,
  work: WorkOptions,
): Promise<Element[]> {
  const phase = Phase.start('assembly', work);
  const known = new Map<string, Element>();
  const elements: Element[] = [];
  for (let cell = 0; cell < layout.mesh.cellCount; cell++) {
    const shape = shapeKey(layout, cell);
    const key = shape && `${shape} ${variant(cell)}`;
    const element = (key ? known.get(key) : undefined) ?? make(cell);
    if (key) known.set(key, element);
    elements.push(element);
    if (phase.due) await phase.report(cell / layout.mesh.cellCount);
  }
  phase.finish();
  return elements;
}
