import { InputError } from '@undula/base';
import { conjugateGradients, type LinearOperator } from '@undula/linalg';
import { createMesh, type Mesh } from '@undula/mesh';
import { type ThresholdOptions, thresholdDetails } from '../../interval/threshold.js';
import { applyMap, applyTransposed, identityMap, multilevelPreconditioner, Pyramid } from '../../multilevel/index.js';
import { bendingForm, discreteGram, unitStiffness } from './forms.js';
import { detailMap, type Grid, midpoints, refinementMap, type Step, stepsBelow } from './hierarchy.js';
import { type PowellSabinPreconditioner, platePreconditioner, type PowellSabinScaling } from './preconditioners.js';
import { numberFor, PowellSabinSpace, requireChoice, requireLength, type PowellSabinSpaceOptions } from './space.js';
import { requireLattice } from './split.js';
import { invertBlocks, VertexMatrix } from './vertex-matrix.js';

/** Of `powellSabinWavelets`. */
export interface PowellSabinWaveletOptions extends Pick<PowellSabinSpaceOptions, 'boundary'> {
  /** The number of levels of wavelets. By default, as many as the mesh has. */
  readonly levels?: number;
}

function gramOperator({ lattice, numbering: { vertices } }: Grid, isInverse: boolean): LinearOperator {
  const gram = discreteGram(lattice);
  const values = new Float64Array(9 * vertices.length).map((_, at) => gram[9 * vertices[(at / 9) | 0] + (at % 9)]);
  const blocks = { blockSize: 3, values: isInverse ? invertBlocks(values) : values };
  return multilevelPreconditioner(identityMap(3 * vertices.length), blocks);
}

function spaceOn({ lattice, numbering }: Grid): PowellSabinSpace {
  const { vertices, triangles } = lattice;
  const cells = { start: new Int32Array(triangles.length / 3 + 1).map((_, cell) => 3 * cell), vertices: triangles };
  return new PowellSabinSpace(() => createMesh({ dimension: 2, vertices, cells }), lattice, numbering);
}

/** The C1 wavelets of Liu 2004, chapter 3. Each has the coefficient 1 at its midpoint. */
export class PowellSabinWavelets {
  /** From coarse to fine. */
  readonly spaces: readonly PowellSabinSpace[];
  /** The finest space. */
  readonly space: PowellSabinSpace;
  /** From wavelet coefficients to those of `space`. Its levels hold the refinements and the wavelets. */
  readonly synthesis: Pyramid;
  readonly #finest: Grid;
  readonly #steps: readonly Step[];

  /** @internal */
  constructor(mesh: Mesh, finest: Grid, steps: readonly Step[]) {
    this.#finest = finest;
    this.#steps = steps;
    this.space = new PowellSabinSpace(mesh, finest.lattice, finest.numbering);
    this.spaces = [...steps.map(({ coarse }) => spaceOn(coarse)), this.space];
    this.synthesis = new Pyramid(
      this.spaces[0].size,
      steps.map((step) => ({ refinement: refinementMap(step), details: detailMap(step, 'wavelet') })),
    );
  }

  synthesise(wavelets: Float64Array): Float64Array {
    return applyMap(this.synthesis, wavelets);
  }

  /** The inverse of `synthesise`. The dual wavelets are not local, so each level solves a well-conditioned system. */
  async analyse(coefficients: Float64Array): Promise<Float64Array> {
    requireLength(coefficients, this.space.size);
    const wavelets = new Float64Array(coefficients.length);
    let fine = coefficients;
    for (let l = this.#steps.length - 1; l >= 0; l--) {
      const step = this.#steps[l];
      const { refinement } = this.synthesis.levels[l];
      const gram = gramOperator(step.fine, false);
      const [refined, weighted] = [fine, fine].map(({ length }) => new Float64Array(length));
      const apply = (x: Float64Array, y: Float64Array): void => {
        gram.apply(applyMap(refinement, x, { into: refined }), weighted);
        applyTransposed(refinement, weighted, { into: y });
      };
      gram.apply(fine, weighted);
      const { solution } = await conjugateGradients(
        { size: refinement.columns, complex: false, apply },
        applyTransposed(refinement, weighted),
        { preconditioner: gramOperator(step.coarse, true), tolerance: 1e-14 },
      );
      applyMap(refinement, solution, { into: refined });
      for (const [n, vertex] of midpoints(step).entries()) {
        const at = 3 * step.fine.numbering.ofVertex[vertex];
        for (let c = 0; c < 3; c++) wavelets[this.synthesis.starts[l] + 3 * n + c] = fine[at + c] - refined[at + c];
      }
      fine = solution;
    }
    wavelets.set(fine);
    return wavelets;
  }

  /** The surface without its small wavelets, whose coefficients have the unit of u, and the number that remain. */
  async threshold(
    coefficients: Float64Array,
    options: Omit<ThresholdOptions, 'complex'>,
  ): Promise<{ coefficients: Float64Array; kept: number }> {
    const levels = new Int8Array(this.space.size).fill(-1, 0, this.spaces[0].size);
    const wavelets = thresholdDetails(await this.analyse(coefficients), levels, options);
    const kept = wavelets.reduce((count, value, i) => count + Number(levels[i] === 0 && value !== 0), 0);
    return { coefficients: this.synthesise(wavelets), kept };
  }

  /** The clamped biharmonic operator and a preconditioner, for `conjugateGradients` or `extremeEigenvalues`. */
  biharmonic(
    kind: PowellSabinPreconditioner,
    scaling?: PowellSabinScaling,
  ): { operator: LinearOperator; preconditioner: LinearOperator } {
    requireChoice('kind', kind, ['multigrid', 'bpx', 'wavelet', 'hierarchical', 'jacobi']);
    requireChoice('scaling', scaling, ['block', 'diagonal']);
    const { lattice, numbering } = this.#finest;
    if (numbering.vertices.length === numbering.ofVertex.length) {
      throw new InputError('invalid-value', 'With a free boundary the biharmonic operator is singular.', {
        fix: 'Make the wavelets with boundary: "clamped".',
      });
    }
    const stiffness = unitStiffness(lattice);
    const operator = new VertexMatrix(lattice, numbering, bendingForm(lattice, stiffness));
    const hierarchy = { finest: this.#finest, steps: this.#steps };
    return { operator, preconditioner: platePreconditioner(operator, stiffness, hierarchy, kind, scaling) };
  }
}

/** The wavelets whose finest level is this three-direction mesh. The coarser levels are found in it. */
export function powellSabinWavelets(
  mesh: Mesh,
  { boundary, levels }: PowellSabinWaveletOptions = {},
): PowellSabinWavelets {
  const finest = { lattice: requireLattice(mesh, 'latticeMesh makes one.'), numbering: numberFor(mesh, boundary) };
  const steps = stepsBelow(finest, levels);
  if (levels === undefined || steps.length === levels) return new PowellSabinWavelets(mesh, finest, steps);
  throw new InputError('too-few-levels', `The mesh has ${steps.length} levels of wavelets, not ${levels}.`, {
    path: ['levels'],
    fix: 'Refine a coarse mesh once for each level.',
  });
}
