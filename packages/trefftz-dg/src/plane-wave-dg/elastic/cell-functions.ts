import { underPath } from '@undula/base';
import type { Points } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import type { FacetQuadrature } from '@undula/mesh';
import type { BasisValues } from '../../bases/basis.js';
import type { ElasticBasis } from '../../bases/elastic/basis.js';
import { elasticFourierBesselBasis } from '../../bases/elastic/fourier-bessel.js';
import { elasticPlaneWaveBasis } from '../../bases/elastic/plane-waves.js';
import { writeFrame } from '../../engine/frames.js';
import { cellCenter, facetsOfCell } from '../../engine/geometry.js';
import type { CellFunctions } from '../../engine/operator.js';
import { basisRadius, unitDirections, valuesPerCell } from '../cell-functions.js';
import { isAbsorbing, mediumOf } from '../layout.js';
import type { Solid } from '../media.js';
import { degreeSchema, type PlaneWaveDGOptions } from '../options.js';
import { degreeOfDirections, fixesDegree } from '../resolution/first.js';
import type { Resolution } from '../resolution/resolution.js';

const frame = new Float64Array(9);
let room: BasisValues = { re: new Float64Array(0), im: new Float64Array(0) };

/**
 * An elastic basis placed in a cell. Its traces are the displacement and the traction along the normal and then the
 * tangents, since the impedance matrix Z is diagonal in that frame.
 */
export class ElasticFunctions implements CellFunctions {
  readonly size: number;
  readonly complex: boolean;

  constructor(
    readonly basis: ElasticBasis,
    readonly center: readonly number[],
    readonly solid: Solid,
    readonly key: string,
  ) {
    this.size = basis.size;
    this.complex = basis.complex;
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

/**
 * P waves are longer, and need fewer orders. That holds only away from walls and interfaces: the P part of a surface wave
 * varies faster than its S part. In 3D, where most cells touch the boundary, absorbing walls do not count.
 */
function chosenPDegree({ layout, degrees }: Resolution<Solid>, cell: number): number {
  const { mesh, conditions, mediumIndex, radii } = layout;
  const guides = (facet: number): boolean =>
    conditions[facet]
      ? mesh.dimension < 3 || !isAbsorbing(conditions[facet])
      : mediumIndex[mesh.facetCells[2 * facet]] !== mediumIndex[mesh.facetCells[2 * facet + 1]];
  if (facetsOfCell(mesh, cell).some(guides)) return degrees[cell];
  const { k, kP } = mediumOf(layout, cell);
  return Math.max(1, degrees[cell] - Math.floor(Math.min(0.7 * (k.re - kP.re), 0.4 * k.re) * radii[cell]));
}

/** By cell. The resolution's own degrees are those of the S waves. */
export function pDegrees(resolution: Resolution<Solid>, options: PlaneWaveDGOptions): Int32Array {
  const { layout, degrees } = resolution;
  const { pDegree, pDirections } = options;
  if (pDirections !== undefined) return degrees.map(() => degreeOfDirections(pDirections, layout.mesh.dimension));
  if (pDegree === undefined)
    return fixesDegree(options) ? degrees : degrees.map((_, cell) => chosenPDegree(resolution, cell));
  const values = valuesPerCell('pDegree', pDegree, layout.mesh);
  return underPath(['method', 'pDegree'], () => Int32Array.from(values, (value) => degreeSchema.parse(value)));
}

export function elasticFunctions(
  { layout, degrees }: Resolution<Solid>,
  pDegreeOf: Int32Array,
  { basis: name, directions, pDirections = directions, rotation: turns = 0 }: PlaneWaveDGOptions,
): ElasticFunctions[] {
  const { mesh } = layout;
  const { dimension } = mesh;
  const bases = new Map<string, ElasticBasis>();
  return valuesPerCell('rotation', turns, mesh).map((rotation, cell) => {
    const solid = mediumOf(layout, cell);
    const [p, s] = [pDegreeOf[cell], degrees[cell]];
    const shape = { dimension, kP: solid.kP, kS: solid.k, radius: basisRadius(layout, cell) };
    const key = `${layout.mediumIndex[cell]} ${p} ${s} ${rotation} ${shape.radius}`;
    const make = (): ElasticBasis =>
      directions === undefined && name !== 'plane-waves'
        ? elasticFourierBesselBasis(shape, p, s)
        : elasticPlaneWaveBasis(
            shape,
            unitDirections({ dimension, degree: p }, pDirections, rotation),
            unitDirections({ dimension, degree: s }, directions, rotation),
          );
    const basis = bases.get(key) ?? make();
    bases.set(key, basis);
    return new ElasticFunctions(basis, cellCenter(mesh, cell), solid, key);
  });
}
