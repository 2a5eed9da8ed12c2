import { valuesPerCell } from '@undula/core/method';
import { unitDirections } from '../../bases/plane-waves.js';
import { cellCenter, facetsOfCell } from '../../engine/geometry.js';
import { basisRadius } from '../cell-functions.js';
import { isAbsorbing, mediumOf } from '../layout.js';
import type { Solid } from '../media.js';
import { degreeSchema, type PlaneWaveDGOptions } from '../options.js';
import { degreeOfDirections, fixesDegree } from '../resolution/first.js';
import type { Resolution } from '../resolution/resolution.js';
import { type ElasticBasisRecipe, ElasticFunctions } from './elastic-functions.js';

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
  return Int32Array.from(valuesPerCell('pDegree', pDegree, layout.mesh, degreeSchema));
}

export function elasticFunctions(
  { layout, degrees }: Resolution<Solid>,
  pDegreeOf: Int32Array,
  { basis: name, directions, pDirections = directions, rotation: turns = 0 }: PlaneWaveDGOptions,
): ElasticFunctions[] {
  const { mesh } = layout;
  const { dimension } = mesh;
  const bases = new Map<string, ElasticBasisRecipe>();
  return Array.from(valuesPerCell('rotation', turns, mesh), (rotation, cell) => {
    const solid = mediumOf(layout, cell);
    const [p, s] = [pDegreeOf[cell], degrees[cell]];
    const shape = { dimension, kP: solid.kP, kS: solid.k, radius: basisRadius(layout, cell) };
    const key = `${layout.mediumIndex[cell]} ${p} ${s} ${rotation} ${shape.radius}`;
    const make = (): ElasticBasisRecipe =>
      directions === undefined && name !== 'plane-waves'
        ? { shape, degrees: [p, s] }
        : {
            shape,
            directions: [
              unitDirections({ dimension, degree: p }, pDirections, rotation),
              unitDirections({ dimension, degree: s }, directions, rotation),
            ],
          };
    const basis = bases.get(key) ?? make();
    bases.set(key, basis);
    return new ElasticFunctions({ basis, center: cellCenter(mesh, cell), solid, key });
  });
}
