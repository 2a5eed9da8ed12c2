import { InputError, underPath } from '@undula/base';
import { meshZones, schema } from '@undula/core/method';
import type { DenseMatrix } from '@undula/linalg';
import type { FacetQuadrature, Mesh } from '@undula/mesh';
import { sharedBasisValues, type WaveBasis } from '../bases/basis.js';
import { type BasisShape, basisSize, fourierBesselBasis } from '../bases/fourier-bessel.js';
import { evanescentBasis, evenDirections, planeWaveBasis } from '../bases/plane-waves.js';
import { stableBasis } from '../bases/stable.js';
import { cellCenter } from '../engine/geometry.js';
import type { CellFunctions } from '../engine/operator.js';
import { type Layout, mediumOf } from './layout.js';
import type { Medium } from './media.js';
import type { PerCell, PlaneWaveDGOptions } from './options.js';

/** A wave basis placed in a cell, with the flux q = a ∂u/∂n. */
export class AcousticFunctions implements CellFunctions {
  readonly size: number;
  readonly complex: boolean;

  constructor(
    readonly basis: WaveBasis,
    readonly center: readonly number[],
    private readonly medium: Medium,
    readonly key: string,
  ) {
    this.size = basis.size;
    this.complex = basis.complex || medium.a.im !== 0;
  }

  sampleTraces(
    { count, dimension, coordinates, normals }: FacetQuadrature,
    { data }: DenseMatrix,
    start: number,
  ): void {
    const { basis, size, center } = this;
    const { a } = this.medium;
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
      if (this.complex) for (let j = 0; j < size; j++) [data[2 * (u + j)], data[2 * (u + j) + 1]] = [re[j], im[j]];
      else for (let j = 0; j < size; j++) data[u + j] = re[j];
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

/** The value of an option in each cell. */
export function valuesPerCell(name: string, option: PerCell, mesh: Mesh): number[] {
  const cells = Array.from({ length: mesh.cellCount }, (_, cell) => cell);
  const path = ['method', name];
  if (typeof option === 'number') return cells.map(() => option);
  if (typeof option === 'function')
    return underPath(path, () => cells.map((cell) => schema.number().parse(option(cellCenter(mesh, cell)))));
  if (Array.isArray(option)) {
    if (option.length === mesh.cellCount) return option;
    const reason = `The list has ${option.length} entries, and the mesh has ${mesh.cellCount} cells.`;
    throw new InputError('wrong-size', reason, { path, fix: 'Give one for each cell, or one per region.' });
  }
  const byName = new Map(Object.entries(option));
  for (const region of byName.keys())
    underPath([...path, region], () => schema.choice(...mesh.regions.keys(), 'default').parse(region));
  const { list, ofCell } = meshZones(mesh);
  const byZone = list.map((zone) => {
    const names = [...zone].filter((region) => byName.has(region));
    const value = byName.get(names[0] ?? 'default');
    if (names.length <= 1 && value !== undefined) return value;
    const reason =
      names.length > 1 ? `"${names[0]}" and "${names[1]}" give two values to one cell.` : 'Some cells have no value.';
    throw new InputError(names.length > 1 ? 'overlapping-regions' : 'missing-value', reason, {
      path,
      fix: 'Give each cell one value, with "default" for the rest.',
    });
  });
  return cells.map((cell) => byZone[ofCell[cell]]);
}

/** The directions of plane waves: those given, or as many as the degree stands for. */
export function unitDirections(
  { dimension, degree }: Pick<BasisShape, 'dimension' | 'degree'>,
  directions: PlaneWaveDGOptions['directions'],
  rotation: number,
): number[][] {
  if (typeof directions === 'object')
    return directions.map((direction) => direction.map((value) => value / Math.hypot(...direction)));
  return evenDirections(dimension, directions ?? basisSize(dimension, degree), rotation);
}

function makeBasis(shape: BasisShape, { basis, directions }: PlaneWaveDGOptions, rotation: number): WaveBasis {
  if (directions !== undefined || basis === 'plane-waves')
    return planeWaveBasis(shape, unitDirections(shape, directions, rotation));
  if (basis === 'stable') return stableBasis(shape, rotation);
  return basis === 'evanescent' ? evanescentBasis(shape, rotation) : fourierBesselBasis(shape);
}

/** The radius only scales the functions, and rounding it gives congruent cells the very same basis. */
export function basisRadius({ radii }: Layout, cell: number): number {
  return 2 ** (Math.ceil(64 * Math.log2(radii[cell]) + 0.382) / 64);
}

export function cellFunctions(layout: Layout, degrees: Int32Array, options: PlaneWaveDGOptions): AcousticFunctions[] {
  const { mesh } = layout;
  const rotations = valuesPerCell('rotation', options.rotation ?? 0, mesh);
  const bases = new Map<string, WaveBasis>();
  return rotations.map((rotation, cell) => {
    const radius = basisRadius(layout, cell);
    const medium = mediumOf(layout, cell);
    const key = `${layout.mediumIndex[cell]} ${degrees[cell]} ${rotation} ${radius}`;
    const shape = { dimension: mesh.dimension, wavenumber: medium.k, radius, degree: degrees[cell] };
    const basis = bases.get(key) ?? makeBasis(shape, options, rotation);
    bases.set(key, basis);
    return new AcousticFunctions(basis, cellCenter(mesh, cell), medium, key);
  });
}
