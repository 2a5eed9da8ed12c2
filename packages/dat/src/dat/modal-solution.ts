// The solutions on a rectangle, and on a disc or an annulus.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  InputError,
  type Warning,
} from '@undula/base';
import { buildMesh, type FarField, type HelmholtzProblem, Solution } from '@undula/core';
import { type Evaluation, type Values, GridSolution, type SolutionDetails } from '@undula/core/method';
import { hankel1Sequence } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import { totalPhase } from '../line/plan-grid.js';
import type { DatTreeReport } from '../line/tree.js';
import { lastOf } from '../separation/geometry.js';
import { layeredLines, PATCH_DEGREE } from '../separation/layered-lines.js';
import { analyse } from './analysis.js';
import { nodesFrom } from './line-solution.js';
import type { ModalField } from './modal-field.js';
import type { DatSolution } from './solution.js';

/** The radians of a wave across one triangle of a disc's mesh. */
const PHASE_PER_CELL = 20;

function evaluateOn({ cellCenters }: Mesh, field: ModalField, { points, cells, gradient }: Evaluation): Values {
  return field.evaluate(points, gradient, (i) => [cellCenters[2 * cells[i]], cellCenters[2 * cells[i] + 1]]);
}

/** The mean wavenumber, or that of the fastest block. */
function fastestWave(problem: HelmholtzProblem): number {
  const { fit, geometry, ends } = analyse(problem);
  const mean = totalPhase(fit, { scale: 1, shifts: [0, 0] }) / (lastOf(geometry.along) - geometry.along[0]);
  return Math.max(mean, ...ends.map(({ wavenumber }) => wavenumber.re));
}

function rectangleLines(problem: HelmholtzProblem, { parts }: ModalField): Float64Array[] {
  const { geometry, basis, modes } = parts;
  const [wave, finest] = [fastestWave(problem), basis.frequency(lastOf(modes))];
  const sources = (axis: number): number[] => problem.pointSources.map(({ at }) => at[axis]);
  const along = layeredLines([...geometry.along, ...sources(geometry.axis)], wave, finest);
  const across = layeredLines([...geometry.across, ...sources(1 - geometry.axis)], wave, finest);
  return geometry.axis === 0 ? [along, across] : [across, along];
}

export class RectangleSolution extends GridSolution<Complex> implements DatSolution {
  readonly order: number;
  readonly nodes: Float64Array;
  readonly modesSolved: number;
  readonly tree: DatTreeReport | null;

  constructor(
    problem: HelmholtzProblem,
    details: SolutionDetails,
    private readonly modal: ModalField,
  ) {
    super(problem, details, { lines: rectangleLines(problem, modal), degree: PATCH_DEGREE });
    const { line, geometry, modes, result } = modal.parts;
    this.order = line.order;
    this.nodes = nodesFrom(geometry.along[0], line);
    this.modesSolved = modes.length;
    this.tree = result.tree;
  }

  nodalValues(): null {
    return null;
  }

  protected evaluate(evaluation: Evaluation): Values {
    return evaluateOn(this.mesh, this.modal, evaluation);
  }
}

export class PolarSolution extends Solution<Complex> implements DatSolution, FarField {
  readonly order: number;
  readonly nodes: Float64Array;
  readonly modesSolved: number;
  readonly tree: DatTreeReport | null;
  readonly farFieldWarnings: readonly Warning[] = [];
  private readonly wave: number;
  private cells: Mesh | undefined;
  private pattern: Complex[] | undefined;

  constructor(
    override readonly problem: HelmholtzProblem,
    details: SolutionDetails,
    private readonly modal: ModalField,
  ) {
    super(problem, { ...details, isSeries: true });
    const { line, geometry, modes, result } = modal.parts;
    this.order = line.order;
    this.nodes = nodesFrom(geometry.along[0], line);
    this.modesSolved = modes.length;
    this.tree = result.tree;
    this.wave = fastestWave(problem);
  }

  get mesh(): Mesh {
    const radius = lastOf(this.nodes);
    return (this.cells ??= buildMesh(this.problem, {
      size: Math.max(radius / 24, Math.min(radius / 5, PHASE_PER_CELL / this.wave)),
    }));
  }

  cellDegree(cell: number): number {
    return Math.ceil(8 + 0.5 * this.wave * this.mesh.cellDiameters[cell]);
  }

  nodalValues(): null {
    return null;
  }

  farField(direction: number | readonly number[]): Complex {
    const { basis, modes, geometry } = this.modal.parts;
    const angle = typeof direction === 'number' ? direction : Math.atan2(direction[1], direction[0]);
    const values = basis.at(angle);
    this.pattern ??= this.farFieldModes();
    const sum = this.pattern.reduce(
      (total, term, i) => complexAdd(total, complexScale(term, values[modes[i]])),
      complex(0),
    );
    const lead =
      -analyse(this.problem).ends[1].wavenumber.re *
      (geometry.center[0] * Math.cos(angle) + geometry.center[1] * Math.sin(angle));
    return complexMultiply(sum, complex(Math.cos(lead), Math.sin(lead)));
  }

  /** ∫|F|² over all directions: for an incident plane wave, the scattering cross-section. */
  crossSection(): number {
    const { basis, modes } = this.modal.parts;
    // |F|² is a trigonometric polynomial, for which the trapezoidal rule is exact.
    const count = 2 * basis.frequency(lastOf(modes) ?? 0) + 1;
    let sum = 0;
    for (let j = 0; j < count; j++) {
      const { re, im } = this.farField((2 * Math.PI * j) / count);
      sum += re * re + im * im;
    }
    return (2 * Math.PI * sum) / count;
  }

  protected evaluate(evaluation: Evaluation): Values {
    return evaluateOn(this.mesh, this.modal, evaluation);
  }

  private farFieldModes(): Complex[] {
    const { basis, modes, geometry, incident } = this.modal.parts;
    const k = analyse(this.problem).ends[1].wavenumber;
    if (geometry.ends[1]?.kind !== 'radiation' || k.im !== 0 || !(k.re > 0)) {
      throw new InputError('no-far-field', 'A far field needs an exact outgoing condition in a medium without loss.', {
        path: ['boundary'],
        fix: 'Put "radiation: dtn" on the outer circle.',
      });
    }
    const hankel = new Float64Array(2 * basis.frequency(lastOf(modes)) + 2);
    hankel1Sequence(k.re * lastOf(geometry.along), 0, hankel);
    const amplitude = complexSqrt(complex(0, -2 / (Math.PI * k.re)));
    return modes.map((j, i) => {
      const m = basis.frequency(j);
      if (!(Math.abs(hankel[2 * m + 1]) < 1e150)) return complex(0);
      const turn = complexMultiply(amplitude, complex([1, 0, -1, 0][m % 4], [0, -1, 0, 1][m % 4]));
      const scattered = complexSubtract(this.modal.outerValue(i), incident[i]);
      return complexDivide(complexMultiply(scattered, turn), complex(hankel[2 * m], hankel[2 * m + 1]));
    });
  }
}
