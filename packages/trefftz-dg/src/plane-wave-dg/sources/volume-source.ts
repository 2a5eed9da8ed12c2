import { Phase, type Warning, type WorkOptions } from '@undula/base';
import { meshZones } from '@undula/core/method';
import { DenseMatrix } from '@undula/linalg';
import { cellQuadrature, type Quadrature } from '@undula/mesh';
import type { WaveOperator } from '../faces.js';
import { mediumOf } from '../layout.js';
import { type HarmonicProblem, hasSource, sourcesOf } from '../media.js';
import { MAX_SOURCE_DEGREE } from '../options.js';

/** The source in one cell. */
export interface CellSource {
  readonly cell: number;
  /** Of the particular solution. */
  readonly degree: number;
  readonly rule: Quadrature;
  /** The roots of the rule's weights. */
  readonly roots: Float64Array;
  /** f times `roots`, a column for each component. */
  readonly values: DenseMatrix;
}

/** How an equation makes particular solutions. */
export interface SourceModel<Part> {
  readonly sourceDegree: number | false | undefined;
  /** `remainder` is the L2 norm of what the part leaves of f, and `volumeTerm` its integrals against the cell's waves. */
  treat(source: CellSource): { part: Part | undefined; remainder: number; volumeTerm: DenseMatrix };
}

export interface VolumeSource<Part> {
  readonly parts: ReadonlyMap<number, Part>;
  readonly volumeTerms: ReadonlyMap<number, DenseMatrix>;
  readonly remainders: Float64Array;
  readonly warnings: readonly Warning[];
}

/** Makes a thing once for all congruent cells. */
export function sharedByShape<T>(shapes: Int32Array): (cell: number, make: () => T) => T {
  const known = new Map<number, T>();
  return (cell, make) => {
    const made = known.get(shapes[cell]) ?? make();
    if (shapes[cell] >= 0) known.set(shapes[cell], made);
    return made;
  };
}

function unseenWarnings(problem: HarmonicProblem): Warning[] {
  if (sourcesOf(problem).some(({ given }) => given.length === 0)) return [];
  const alternative = problem.equation === 'helmholtz' ? ', or use "pointSources"' : '';
  return [
    {
      code: 'source-not-seen',
      message: 'The source is zero at every point where it was sampled.',
      fix: `If it is narrow, make its support an inclusion${alternative}.`,
      path: ['source'],
    },
  ];
}

export async function volumeSource<Part>(
  problem: HarmonicProblem,
  { layout, degrees }: WaveOperator,
  { sourceDegree, treat }: SourceModel<Part>,
  work: WorkOptions,
): Promise<VolumeSource<Part>> {
  const { mesh } = layout;
  const result = {
    parts: new Map<number, Part>(),
    volumeTerms: new Map<number, DenseMatrix>(),
    remainders: new Float64Array(mesh.cellCount),
  };
  if (!hasSource(problem)) return { ...result, warnings: [] };
  const phase = Phase.start('sources', work);
  const zones = meshZones(mesh);
  const sample = (cell: number): CellSource | undefined => {
    const data = sourcesOf(problem).map((each) => each.in(zones.list[zones.ofCell[cell]]));
    if (data.every(({ isZero }) => isZero)) return undefined;
    const degree =
      sourceDegree === false ? 0 : (sourceDegree ?? Math.min(degrees[cell], MAX_SOURCE_DEGREE[mesh.dimension - 1]));
    const reach = mediumOf(layout, cell).absK * layout.radii[cell];
    const count = Math.max(sourceDegree === false ? degrees[cell] + 2 : degree, reach);
    const rule = cellQuadrature(mesh, cell, Math.ceil(count) + 4);
    const roots = rule.weights.map(Math.sqrt);
    const values = DenseMatrix.complex(rule.count, data.length);
    data.forEach((datum, c) => {
      const { re, im } = datum.evaluate(rule);
      for (let i = 0; i < rule.count; i++) values.set(i, c, roots[i] * re[i], roots[i] * (im?.[i] ?? 0));
    });
    return { cell, degree, rule, roots, values };
  };
  const sizes = result.remainders.map(
    (_, cell) => (sample(cell)?.values.norm() ?? 0) * Math.sqrt(mesh.cellMeasures[cell]),
  );
  const negligible = 1e-17 * sizes.reduce((a, b) => Math.max(a, b));

  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const source = sizes[cell] > negligible ? sample(cell) : undefined;
    if (!source) continue;
    const { part, remainder, volumeTerm } = treat(source);
    if (part) result.parts.set(cell, part);
    result.remainders[cell] = remainder;
    result.volumeTerms.set(cell, volumeTerm);
    if (phase.due) await phase.report(cell / mesh.cellCount);
  }
  phase.finish();
  return { ...result, warnings: negligible > 0 ? [] : unseenWarnings(problem) };
}
