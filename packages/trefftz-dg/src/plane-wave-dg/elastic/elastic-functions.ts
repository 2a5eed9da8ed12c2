import type { Points } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import type { FacetQuadrature } from '@undula/mesh';
import type { BasisValues } from '../../bases/basis.js';
import type { ElasticBasis, ElasticShape } from '../../bases/elastic/basis.js';
import { elasticFourierBesselBasis } from '../../bases/elastic/fourier-bessel.js';
import { elasticPlaneWaveBasis } from '../../bases/elastic/plane-waves.js';
import { writeFrame } from '../../engine/frames.js';
import type { CellFunctions } from '../../engine/operator.js';
import type { Solid } from '../media.js';

/** Each pair is for the P waves and then the S waves. */
export type ElasticBasisRecipe = { readonly shape: ElasticShape } & (
  | { readonly degrees: readonly [number, number] }
  | { readonly directions: readonly [number[][], number[][]] }
);

export interface ElasticRecipe {
  /** Cells with the same object share one basis. */
  readonly basis: ElasticBasisRecipe;
  readonly center: readonly number[];
  readonly solid: Solid;
  readonly key: string;
}

const bases = new WeakMap<ElasticBasisRecipe, ElasticBasis>();

function makeBasis(recipe: ElasticBasisRecipe): ElasticBasis {
  return 'degrees' in recipe
    ? elasticFourierBesselBasis(recipe.shape, ...recipe.degrees)
    : elasticPlaneWaveBasis(recipe.shape, ...recipe.directions);
}

const frame = new Float64Array(9);
let room: BasisValues = { re: new Float64Array(0), im: new Float64Array(0) };

/**
 * An elastic basis placed in a cell. Its traces are the displacement and the traction along the normal and then the
 * tangents, since the impedance matrix Z is diagonal in that frame.
 */
export class ElasticFunctions implements CellFunctions {
  readonly size: number;
  readonly complex: boolean;
  readonly basis: ElasticBasis;
  readonly center: readonly number[];
  readonly solid: Solid;
  readonly key: string;

  constructor(readonly recipe: ElasticRecipe) {
    this.basis = bases.get(recipe.basis) ?? makeBasis(recipe.basis);
    bases.set(recipe.basis, this.basis);
    this.center = recipe.center;
    this.solid = recipe.solid;
    this.key = recipe.key;
    this.size = this.basis.size;
    this.complex = this.basis.complex;
  }

  sampleTraces(rule: FacetQuadrature, { data }: DenseMatrix, start: number): void {
    const { count, dimension, normals } = rule;
    const { lambda, mu } = this.solid;
    const parts = dimension + 1;
    for (let i = 0; i < count; i++) {
      this.evaluateAt(rule, i, true);
      writeFrame(normals, i * dimension, dimension, frame);
      for (let e = 0; e < dimension; e++) {
        const u = start + i * dimension + e;
        const t = u + count * dimension;
        if (e === 0) this.addRow(dimension * parts, lambda.re, lambda.im, data, t);
        for (let c = 0; c < dimension; c++) {
          this.addRow(c * parts, frame[3 * e + c], 0, data, u);
          for (let axis = 0; axis < dimension; axis++) {
            const weight = frame[3 * e + c] * frame[axis] + frame[c] * frame[3 * e + axis];
            this.addRow(c * parts + 1 + axis, weight * mu.re, weight * mu.im, data, t);
          }
        }
      }
    }
  }

  /** A row for each function. Column slot·count + i is that slot at point i, times its entry in `factors`. */
  sampleSlots(points: Points, factors: Float64Array): DenseMatrix {
    const { count, dimension } = points;
    const samples = (this.complex ? DenseMatrix.complex : DenseMatrix.real)(this.size, (dimension + 1) * count);
    for (let i = 0; i < count; i++) {
      this.evaluateAt(points, i, false);
      for (let slot = 0; slot <= dimension; slot++)
        this.addRow(slot * (dimension + 1), factors[i], 0, samples.data, slot * count + i);
    }
    return samples;
  }

  private evaluateAt({ dimension, coordinates }: Points, i: number, gradient: boolean): void {
    const { center } = this;
    const length = 16 * this.size;
    if (room.re.length < length) room = { re: new Float64Array(2 * length), im: new Float64Array(2 * length) };
    const at = i * dimension;
    const y = dimension > 1 ? coordinates[at + 1] - center[1] : 0;
    const z = dimension > 2 ? coordinates[at + 2] - center[2] : 0;
    this.basis.evaluate(coordinates[at] - center[0], y, z, gradient, room);
  }

  /** Adds a multiple of one row of the latest values to a column. */
  private addRow(row: number, weightRe: number, weightIm: number, data: Float64Array, column: number): void {
    if (weightRe === 0 && weightIm === 0) return;
    const { size } = this;
    const { re, im } = room;
    const end = (row + 1) * size;
    if (this.complex) {
      for (let from = row * size, to = 2 * column * size; from < end; from++) {
        data[to++] += weightRe * re[from] - weightIm * im[from];
        data[to++] += weightRe * im[from] + weightIm * re[from];
      }
    } else for (let from = row * size, to = column * size; from < end; from++) data[to++] += weightRe * re[from];
  }
}
