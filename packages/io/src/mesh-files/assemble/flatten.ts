import { InputError } from '@undula/base';
import type { Elements, RawMesh } from '../raw-mesh.js';

const AXES = 'xyz';

/** Rotations and CAD kernels leave noise of about this relative size in a coordinate that is meant to be constant. */
const FLATNESS = 1e-7;

const ADD_SURFACE =
  'Once a model has physical groups, Gmsh saves only their elements: add a Physical Surface, such as Physical Surface("domain") = {Surface{:}};, and mesh with gmsh -2.';
const ADD_VOLUME =
  'Once a model has physical groups, Gmsh saves only their elements: add a Physical Volume, such as Physical Volume("domain") = {Volume{:}};, and mesh with gmsh -3.';

/** The highest dimension that has elements, which must be the model's. */
export function cellDimension(raw: RawMesh): 1 | 2 | 3 {
  const dimension = raw.elements.findLastIndex(({ count }) => count > 0);
  if (dimension >= Math.max(1, raw.modelDimension)) return dimension as 1 | 2 | 3;
  const found = ['no elements', 'only points', 'only lines', 'only surface elements'][dimension + 1];
  const wanted = ['cells', 'intervals', 'triangles or quadrilaterals', 'tetrahedra or hexahedra'][raw.modelDimension];
  const fix = raw.modelDimension === 3 ? ADD_VOLUME : raw.modelDimension === 1 ? 'Add a Physical Curve.' : ADD_SURFACE;
  throw new InputError('no-cells', `The mesh has ${found}, and no ${wanted} to fill the domain.`, { fix });
}

function usedNodes({ nodes, start, count }: Elements, nodeCount: number): Uint8Array {
  const isUsed = new Uint8Array(nodeCount);
  for (let i = 0, end = start[count]; i < end; i++) isUsed[nodes[i]] = 1;
  return isUsed;
}

function bounds(coordinates: Float64Array, isUsed: Uint8Array, axis: number): [number, number] {
  let lower = Infinity;
  let upper = -Infinity;
  for (let node = 0; node < isUsed.length; node++) {
    if (!isUsed[node]) continue;
    lower = Math.min(lower, coordinates[3 * node + axis]);
    upper = Math.max(upper, coordinates[3 * node + axis]);
  }
  return [lower, upper];
}

function notFlat(dimension: number): InputError {
  if (dimension === 1) {
    const reason = 'The mesh has only lines, and they do not lie along one axis, so they look like a boundary alone.';
    return new InputError('no-cells', reason, { fix: ADD_SURFACE });
  }
  const reason =
    'The mesh is a curved or tilted surface in space, and Undula solves only on flat domains and in solids.';
  const fix = `If it is flat, rotate it into the plane z = 0. If it is the boundary of a solid: ${ADD_VOLUME}`;
  return new InputError('surface-mesh', reason, { fix });
}

/** Whether the axes from `first` on have exactly one value over all the nodes, as in nearly every file. */
function isConstantFrom(coordinates: Float64Array, first: number): boolean {
  for (let at = 0; at < coordinates.length; at += 3) {
    for (let axis = first; axis < 3; axis++) if (coordinates[at + axis] !== coordinates[axis]) return false;
  }
  return true;
}

/** The axes along which the cells extend. */
function spannedAxes(raw: RawMesh, dimension: number): number[] {
  const { coordinates, precision } = raw;
  const isUsed = usedNodes(raw.elements[dimension], coordinates.length / 3);
  const axes = [0, 1, 2].map((axis) => {
    const [lower, upper] = bounds(coordinates, isUsed, axis);
    const noise = 8 * precision * Math.max(-lower, upper);
    return { axis, extent: upper - lower > noise ? upper - lower : 0 };
  });
  axes.sort((a, b) => b.extent - a.extent);
  if (axes[dimension].extent > Math.max(FLATNESS, 8 * precision) * axes[dimension - 1].extent) throw notFlat(dimension);
  const kept = axes.slice(0, dimension).map(({ axis }) => axis);
  kept.sort();
  if (kept.some((axis, d) => axis !== d)) {
    const [from, to] = [kept.map((axis) => AXES[axis]).join(' and '), [...AXES.slice(0, dimension)].join(' and ')];
    raw.warnings.push({
      code: 'axes-renamed',
      message: `The mesh extends only along ${from}, which formulas and results call ${to}.`,
    });
  }
  return kept;
}

/** The nodes' coordinates without those that are constant over the cells. */
export function flatten(raw: RawMesh, dimension: number): Float64Array {
  const { coordinates } = raw;
  if (dimension === 3) return coordinates;
  const [first, second] = isConstantFrom(coordinates, dimension) ? [0, 1] : spannedAxes(raw, dimension);
  const count = coordinates.length / 3;
  const flat = new Float64Array(dimension * count);
  for (let node = 0; node < count; node++) {
    flat[dimension * node] = coordinates[3 * node + first];
    if (dimension === 2) flat[2 * node + 1] = coordinates[3 * node + second];
  }
  return flat;
}
