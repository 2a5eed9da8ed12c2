import { InputError, type Warning } from '@undula/base';
import type { FieldDescription, Solution } from '@undula/core';
import { smallestGroups } from '../pictures/meshes/groups.js';

import { formatVtu, simplexCells, type VtuArray } from '../vtk/index.js';
import { type Pieces, subdivideSolution } from './subdivision.js';

/** The options of `formatSolutionVtu`. */
export interface SolutionVtuOptions {
  /** The final time by default. */
  readonly time?: number;
  /** About the most cells that subdivision may make; 2,000,000 by default. No cell of the mesh is ever left out. */
  readonly maxCells?: number;
  readonly onWarning?: (warning: Warning) => void;
}

const BATCH = 1 << 15;

/** Vectors get three components, as ParaView's filters expect. */
function fieldArrays(solution: Solution, field: FieldDescription, pieces: Pieces): VtuArray[] {
  const { dimension } = solution.mesh;
  const { name, complex } = field;
  const count = pieces.pointCells.length;
  const components = field.vector ? Math.max(3, field.components) : field.components;
  const re = new Float64Array(count * components);
  const im = new Float64Array(complex ? re.length : 0);
  const modulus = new Float64Array(complex ? count : 0);
  for (let start = 0; start < count; start += BATCH) {
    const cells = pieces.pointCells.subarray(start, start + BATCH);
    const points = pieces.coordinates.subarray(dimension * start, dimension * (start + cells.length));
    const samples = solution.sample(points, { field: name, cells });
    for (let i = 0, from = 0; i < cells.length; i++) {
      for (let c = 0, to = (start + i) * components; c < field.components; c++, from++, to++) {
        re[to] = samples.re[from];
        if (!complex) continue;
        im[to] = samples.im ? samples.im[from] : 0;
        modulus[start + i] += re[to] ** 2 + im[to] ** 2;
      }
    }
  }
  if (!complex) return [{ name, values: re, components }];
  return [
    { name: `${name}_re`, values: re, components },
    { name: `${name}_im`, values: im, components },
    { name: `${name}_abs`, values: modulus.map(Math.sqrt) },
  ];
}

/** All fields of a solution, for ParaView, on cells that are cut finely enough to follow it. */
export function formatSolutionVtu(solution: Solution, options: SolutionVtuOptions = {}): string {
  const { maxCells = 2_000_000, onWarning = () => {} } = options;
  if (!(maxCells >= 1))
    throw new InputError('invalid-value', `The limit is ${maxCells}.`, {
      path: ['maxCells'],
      fix: 'Give a positive number.',
    });
  const state = options.time === undefined ? solution : solution.atTime(options.time);
  const { mesh, time } = state;
  const pieces = subdivideSolution(state, maxCells, onWarning);
  const regions = smallestGroups(mesh.regions, mesh.cellCount);
  const pointData = state.fields.flatMap((field) => fieldArrays(state, field, pieces));
  if (pointData.some(({ values }) => values.some((value) => !Number.isFinite(value)))) {
    const message = 'Some values in the VTU file are not finite, as at a point source.';
    onWarning({ code: 'not-finite', message, fix: 'Set the colour range by hand in the viewer.' });
  }
  return formatVtu({
    dimension: mesh.dimension,
    coordinates: pieces.coordinates,
    cells: simplexCells(mesh.dimension, pieces.simplices),
    pointData,
    cellData: [
      { name: 'cell', values: pieces.simplexCells },
      { name: 'region', values: pieces.simplexCells.map((cell) => regions[cell] + 1) },
    ],
    fieldData: [
      ...(time === undefined ? [] : [{ name: 'TimeValue', values: Float64Array.of(time) }]),
      ...[...mesh.regions.keys()].map((name, i) => ({ name: `region ${name}`, values: Int32Array.of(i + 1) })),
    ],
  });
}
