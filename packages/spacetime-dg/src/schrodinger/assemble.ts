import type { SchrodingerProblem } from '@undula/core';
import { applyRegions, schema } from '@undula/core/method';
import { underPath } from '@undula/base';
import type { Points } from '@undula/functions';
import { DenseMatrix, type SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { substepsSchema } from '../wave/options.js';
import { readPerCell } from '../wave/sampling.js';
import { refuseJumpsInCells } from './jumps.js';
import { Layout } from './layout.js';
import { frontOf } from './march.js';
import { readOptions, requireSupport } from './method.js';
import { degreeSchema, type SchrodingerDGOptions, spaceOf } from './options.js';
import { Slab } from './slab.js';
import { matrixOf, patternOf } from './solver.js';
import { SlabSystem } from './system.js';

export interface SchrodingerDGAssemblyOptions
  extends Pick<SchrodingerDGOptions, 'degree' | 'space' | 'wavenumbers' | 'substeps' | 'flux' | 'mu'> {
  readonly mesh: Mesh;
  /** The slab lasts from 0 to this time. */
  readonly step: number;
}

export interface SchrodingerDGSystem {
  /** With a block for each element: cell by cell, and within a cell by time. */
  readonly matrix: SparseMatrix;
  /** From the initial values, the boundary values and the source. */
  readonly load: DenseMatrix;
  /** Element e has the unknowns from `offsets[e]` up to `offsets[e + 1]`. */
  readonly offsets: Int32Array;
  /** The values of an element's functions: a row for each function, a column for each point. */
  basisAt(element: number, points: Points): DenseMatrix;
}

/** The linear system of the first slab, of degree 3 by default. */
export function assembleSchrodingerDG(
  problem: SchrodingerProblem,
  { mesh: bare, step, ...given }: SchrodingerDGAssemblyOptions,
): SchrodingerDGSystem {
  const options = readOptions(given);
  requireSupport(problem, options);
  const height = underPath(['step'], () => schema.number({ above: 0 }).parse(step));
  const mesh = applyRegions(problem, bare);
  refuseJumpsInCells(problem, mesh, height / 2);
  const degrees = readPerCell(mesh, options.degree ?? 3, 'degree', degreeSchema);
  const substeps = readPerCell(mesh, options.substeps ?? 1, 'substeps', substepsSchema);
  const layout = new Layout(
    problem,
    { mesh, space: spaceOf(problem, options), degrees, substeps, start: 0, height, steps: 1 },
    options,
  );
  const slab = new Slab(problem, layout, 0);
  const system = new SlabSystem(slab);
  Array.from(system.assemble(!problem.source.isZero));
  const load = DenseMatrix.complex(slab.length / 2, 1);
  system.load(problem, 0, frontOf(layout, layout.bottom.complex(problem.initial, 0)), load.data);
  return {
    matrix: matrixOf(system, patternOf(system)),
    load,
    offsets: slab.offsets.map((offset) => offset / 2),
    basisAt: (element, { time = 0, ...points }) =>
      slab.bases[element].table({
        ...points,
        time: typeof time === 'number' ? new Float64Array(points.count).fill(time) : time,
      }),
  };
}
