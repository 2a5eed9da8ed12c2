// One step of hp adaptivity: raise degrees where the solution is smooth, grade corners, and split what is rough.
import { markingLevel, type RefinementRequest } from '@undula/core/method';
import { mediumOf, type ScalarProblem } from '../engine/layout.js';
import { cellScale } from '../engine/traces.js';
import { MAX_SOURCE_DEGREE, sourceDegree } from '../load/volume-source.js';
import { MAX_DEGREE } from '../methods/options.js';
import type { Indicators } from '../solution/indicators.js';
import type { VEMSolution } from '../solution/solutions.js';
import { mayChangeMesh } from './first.js';
import { type CornerGrading, layerCount, remesh } from './remesh.js';
import { cellsAtCorners, fixesDegree, type Policy, type Resolution } from './resolution.js';

/** Residuals of this size are rounding. */
const ROUNDING = 1e-14;
/** A cell whose residual falls by less than this per degree is near a singularity. */
const SLOW = 0.7;
/** A degree that serves all cells rises slowly, since most of them do not need it. */
const UNIFORM_RAISE = 2;
/** Marks a cell whose parent was split for that reason. */
const ROUGH = -1;

class Step {
  readonly level: number;
  private readonly residuals: Float64Array;

  constructor(
    private readonly resolution: Resolution,
    private readonly policy: Policy,
    private readonly indicators: Indicators,
    reduction: number,
  ) {
    this.residuals = indicators.cells;
    this.level = markingLevel(this.residuals, Math.max(ROUNDING, reduction * indicators.total));
  }

  isMarked(cell: number): boolean {
    return this.residuals[cell] > this.level;
  }

  /** Corners that need not be singular are graded once their residual stands out. */
  gradings(): CornerGrading[] {
    const { residuals, resolution, level } = this;
    const typical = residuals.toSorted()[Math.floor(0.7 * residuals.length)];
    return cellsAtCorners(resolution).flatMap((cells, i) => {
      const corner = resolution.corners[i];
      const worst = Math.max(...cells.map((cell) => residuals[cell]));
      const isSingular = corner.exponent < 0.99 || worst > 5 * typical || cells.some((cell) => this.isSlow(cell));
      const grading = { corner, cells, factor: (2 * worst) / level };
      return isSingular && worst > level && layerCount(resolution, this.policy, grading) > 0 ? [grading] : [];
    });
  }

  /** The rise of the degree that should bring a cell down to the level. */
  wantedRaise(cell: number): number {
    const { mesh } = this.resolution.layout;
    const degree = this.resolution.degrees[cell];
    const local = this.residuals[cell] * Math.sqrt(mesh.measure / mesh.cellMeasures[cell]);
    const guess = Math.min(0.45, 1.25 * local ** (1 / (degree + 1)));
    const rate = Math.min(0.9, Math.max(this.waveRate(cell), this.observedRate(cell) ?? guess, 0.7 * guess));
    return Math.min(Math.ceil(Math.log(this.level / this.residuals[cell]) / Math.log(rate)), 4 + (degree >> 1));
  }

  ceiling(cell: number): number {
    return Math.min(
      MAX_DEGREE,
      this.policy.highestDegree + Math.max(0, Math.ceil(this.radians(cell) - this.policy.radians)),
    );
  }

  isSlow(cell: number): boolean {
    const { history } = this.resolution;
    if (this.hasRoughSource(cell)) return true;
    // Halving a smooth cell gains far more than this.
    if (history?.raises[cell] === ROUGH) return this.residuals[cell] > 0.08 * history.residuals[cell];
    return (this.observedRate(cell) ?? 0) > Math.max(SLOW, 1.15 * this.waveRate(cell));
  }

  hasRoughSource(cell: number): boolean {
    return this.indicators.fromQuadrature[cell] > 0.7 * this.residuals[cell];
  }

  outrunsSource(cell: number, raise: number): boolean {
    const { layout, degrees } = this.resolution;
    const reached = sourceDegree(degrees[cell], mediumOf(layout, cell)) + raise;
    return this.indicators.fromSource[cell] > this.level && reached > MAX_SOURCE_DEGREE;
  }

  private observedRate(cell: number): number | undefined {
    const { history } = this.resolution;
    if (!history || history.raises[cell] < 2) return undefined;
    return (this.residuals[cell] / history.residuals[cell]) ** (1 / history.raises[cell]);
  }

  private radians(cell: number): number {
    const { layout } = this.resolution;
    return mediumOf(layout, cell).absK * cellScale(layout.mesh, cell);
  }

  /** J_{n+1}/J_n, which is what a degree gains on a plane wave. */
  private waveRate(cell: number): number {
    const [n, x] = [this.resolution.degrees[cell] + 1, this.radians(cell)];
    return n > x ? x / (n + Math.sqrt(n * n - x * x)) : 0.9;
  }
}

function refine(
  problem: ScalarProblem,
  resolution: Resolution,
  policy: Policy,
  indicators: Indicators,
  { reduction, degree: mayRaise, mesh: maySplit }: { reduction: number; degree: boolean; mesh: boolean },
): Resolution | null {
  const { layout, degrees, corners } = resolution;
  const step = new Step(resolution, policy, indicators, reduction);
  const graded = maySplit ? step.gradings() : [];
  const atGraded = new Set(graded.flatMap(({ cells }) => cells));
  const atSingular = new Set(
    cellsAtCorners(resolution).flatMap((cells, i) => (corners[i].exponent < 0.99 ? cells : [])),
  );
  const split: number[] = [];
  const cut = new Set(layout.cutCells);
  const notes = new Int32Array(degrees.length);
  let stuck = 0;
  const raises = degrees.map((degree, cell) => {
    const room = mayRaise ? Math.max(0, step.ceiling(cell) + (maySplit ? 0 : 20) - degree) : 0;
    // No residual shows the error of a cut cell's medium.
    if (maySplit && cut.has(cell)) split.push(cell);
    if (step.level === Infinity) return Math.min(room, 1);
    if (!step.isMarked(cell) || (atGraded.has(cell) && !policy.isUniform)) return 0;
    if (atGraded.has(cell)) return Math.min(room, 1);
    // At a singular tip that cannot be graded, only a far higher degree makes a difference.
    const wanted = atSingular.has(cell) ? degree + 1 : step.wantedRaise(cell);
    const isRough = step.isSlow(cell);
    const canSplit = maySplit && layout.mesh.cellDiameters[cell] > 10 * policy.smallestCell * layout.extent;
    if (canSplit && !atSingular.has(cell) && (isRough || wanted > room || step.outrunsSource(cell, wanted))) {
      if (!cut.has(cell)) split.push(cell);
      if (isRough) notes[cell] = ROUGH;
      if (step.hasRoughSource(cell) && mayRaise && !policy.isUniform) return degree > 4 ? -1 : 0;
      return isRough ? 0 : Math.min(room, wanted >> 1);
    }
    if (room < wanted / 2) stuck += indicators.cells[cell] ** 2;
    return Math.min(room, wanted);
  });
  // A step that leaves the main error alone would change little, and so pass for convergence.
  if (stuck > 0.3 * indicators.total ** 2) return null;
  if (policy.isUniform)
    raises.fill(
      Math.min(
        UNIFORM_RAISE,
        raises.reduce((a, b) => Math.max(a, b)),
      ),
    );
  if (step.level === Infinity && maySplit && !raises.some(Boolean) && split.length === 0) split.push(...degrees.keys());
  const raised = {
    ...resolution,
    degrees: degrees.map((degree, cell) => Math.min(MAX_DEGREE, degree + raises[cell])),
    history: { raises: raises.map((raise, cell) => notes[cell] || raise), residuals: indicators.cells },
  };
  const aim = Math.min(0.01, reduction * indicators.total);
  const finer = remesh(problem, raised, policy, {
    split,
    graded,
    aim: Math.max(aim, ROUNDING),
    keepDegrees: !mayRaise,
  });
  return raises.some(Boolean) || finer.degrees.length > degrees.length ? finer : null;
}

export function finerResolution(
  problem: ScalarProblem,
  refinement: RefinementRequest<VEMSolution>,
  policy: Policy,
  referencePolicy: Policy,
): Resolution | null {
  const { solution, tolerance, errorEstimate, onlyToEstimate } = refinement;
  const { resolution, indicators } = solution.parts;
  if (onlyToEstimate) {
    const degrees = resolution.degrees.map((degree) => (degree === 0 ? referencePolicy.highestDegree - 4 : degree));
    const everything = { reduction: 0.03, degree: true, mesh: true };
    const reference = refine(problem, { ...resolution, degrees }, referencePolicy, indicators, everything);
    return reference && { ...reference, isReference: true };
  }
  const reduction = Math.min(0.15, Math.max(1e-4, (0.12 * tolerance) / (errorEstimate ?? indicators.total)));
  const free = { degree: !fixesDegree(policy), mesh: mayChangeMesh(refinement, policy) };
  return refine(problem, resolution, policy, indicators, { reduction, ...free });
}
