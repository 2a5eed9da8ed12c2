import { type Complex, toComplex } from '@undula/base';
import type { DenseMatrix } from '@undula/linalg';
import type { FacetQuadrature } from '@undula/mesh';
import { sharedBasisValues, type WaveBasis } from '../bases/basis.js';
import { type CornerWaves, EnrichedBasis } from '../bases/corner-waves.js';
import { type BasisShape, fourierBesselBasis } from '../bases/fourier-bessel.js';
import { evanescentBasis, planeWaveBasis, unitDirections } from '../bases/plane-waves.js';
import { stableBasis } from '../bases/stable.js';
import type { CellFunctions } from '../engine/operator.js';
import type { PlaneWaveDGOptions } from './options.js';

export interface BasisRecipe {
  readonly shape: BasisShape;
  readonly name: PlaneWaveDGOptions['basis'];
  readonly directions: PlaneWaveDGOptions['directions'];
  readonly rotation: number;
}

export interface AcousticRecipe {
  /** Cells with the same object share one basis. */
  readonly basis: BasisRecipe;
  readonly center: readonly number[];
  readonly a: Complex;
  readonly key: string;
  readonly corners: readonly CornerWaves[] | undefined;
}

const bases = new WeakMap<BasisRecipe, WaveBasis>();

function makeBasis({ shape, name, directions, rotation }: BasisRecipe): WaveBasis {
  if (directions !== undefined || name === 'plane-waves')
    return planeWaveBasis(shape, unitDirections(shape, directions, rotation));
  if (name === 'stable') return stableBasis(shape, rotation);
  return name === 'evanescent' ? evanescentBasis(shape, rotation) : fourierBesselBasis(shape);
}

/** A wave basis placed in a cell, with the flux q = a ∂u/∂n. */
export class AcousticFunctions implements CellFunctions {
  readonly size: number;
  readonly complex: boolean;
  readonly basis: WaveBasis;
  /** The origin of the basis. */
  readonly center: readonly number[];
  readonly key: string | undefined;

  constructor(readonly recipe: AcousticRecipe) {
    const { basis, center, corners, key } = recipe;
    const regular = bases.get(basis) ?? makeBasis(basis);
    bases.set(basis, regular);
    this.basis = corners ? new EnrichedBasis(regular, center, toComplex(basis.shape.wavenumber), corners) : regular;
    this.center = corners ? [0, 0] : center;
    this.key = corners ? undefined : key;
    this.size = this.basis.size;
    this.complex = this.basis.complex || recipe.a.im !== 0;
  }

  sampleTraces(
    { count, dimension, coordinates, normals }: FacetQuadrature,
    { data }: DenseMatrix,
    start: number,
  ): void {
    const { basis, size, center } = this;
    const { a } = this.recipe;
    const values = sharedBasisValues(basis);
    const { re, im } = values;
    if (!basis.complex && this.complex) im.fill(0);
    const [y, z] = [Math.min(1, dimension - 1), dimension - 1];
    for (let i = 0, at = 0; i < count; i++, at += dimension) {
      basis.evaluate(
        coordinates[at] - center[0],
        coordinates[at + y] - center[y],
        coordinates[at + z] - center[z],
        true,
        values,
      );
      const u = (start + i) * size;
      const q = u + count * size;
      if (this.complex) {
        for (let j = 0, to = 2 * u; j < size; j++) {
          data[to++] = re[j];
          data[to++] = im[j];
        }
      } else for (let j = 0; j < size; j++) data[u + j] = re[j];
      for (let axis = 0, from = size; axis < dimension; axis++) {
        const weightRe = a.re * normals[at + axis];
        const weightIm = a.im * normals[at + axis];
        if (!this.complex) {
          for (let j = 0; j < size; j++) data[q + j] += weightRe * re[from++];
          continue;
        }
        for (let j = 0, to = 2 * q; j < size; j++, from++) {
          data[to++] += weightRe * re[from] - weightIm * im[from];
          data[to++] += weightRe * im[from] + weightIm * re[from];
        }
      }
    }
  }
}
