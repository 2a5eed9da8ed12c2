import type { MeshSettings, SchrodingerProblem } from '@undula/core';
import { assemblyResolution } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { DenseMatrix, type SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { Layout } from './layout.js';
import { frontOf } from './march.js';
import { readOptions, schrodingerDG } from './method.js';
import type { SchrodingerDGOptions } from './options.js';
import type { Resolution } from './resolution.js';
import { Slab } from './slab.js';
import { matrixOf, patternOf } from './solver.js';
import { SlabSystem } from './system.js';

/** The method's options that shape a slab, and the settings of the mesh, whose `steps` set the slab's length. */
export interface SchrodingerDGAssemblyOptions
  extends Pick<SchrodingerDGOptions, 'degree' | 'space' | 'wavenumbers' | 'substeps' | 'flux' | 'mu'> {
  readonly mesh?: MeshSettings;
}

/** The linear system of the first slab. */
export interface SchrodingerDGSystem {
  readonly mesh: Mesh;
  /** The slab lasts from 0 to this time. */
  readonly step: number;
  /** With a block for each element: cell by cell, and within a cell by time. */
  readonly matrix: SparseMatrix;
  /** From the initial values, the boundary values and the source. */
  readonly rightHandSide: DenseMatrix;
  /** Element e has the unknowns from `offsets[e]` up to `offsets[e + 1]`. */
  readonly offsets: Int32Array;
  /** The values of an element's functions: a row for each function, a column for each point. */
  basisAt(element: number, points: Points): DenseMatrix;
}

/** The system that `solve` would factor for its first slab. */
export async function assembleSchrodingerDG(
  problem: SchrodingerProblem,
  options: SchrodingerDGAssemblyOptions = {},
): Promise<SchrodingerDGSystem> {
  const { mesh, ...given } = options;
  const [stage] = ((await assemblyResolution(schrodingerDG(given), problem, mesh)) as Resolution).stages;
  const layout = new Layout(problem, stage, readOptions(given));
  const slab = new Slab(problem, layout, 0);
  const system = new SlabSystem(slab);
  Array.from(system.assemble(!problem.source.isZero));
  const rightHandSide = DenseMatrix.complex(slab.length / 2, 1);
  system.load(problem, 0, frontOf(layout, layout.bottom.complex(problem.initial, 0)), rightHandSide.data);
  return {
    mesh: stage.mesh,
    step: stage.height,
    matrix: matrixOf(system, patternOf(system)),
    rightHandSide,
    offsets: slab.offsets.map((offset) => offset / 2),
    basisAt: (element, { time = 0, ...points }) =>
      slab.bases[element].table({
        ...points,
        time: typeof time === 'number' ? new Float64Array(points.count).fill(time) : time,
      }),
  };
}
