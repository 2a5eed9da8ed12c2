// A diffusion problem on an interval or in a ball, as −(w a u′)′ + w (b u′ + c u) = w f with w = (r/R)^α.
import { InputError } from '@undula/base';
import { buildMesh, type DiffusionProblem, type Problem, type Support } from '@undula/core';
import {
  type Condition,
  type Data,
  type Datum,
  describeDomain,
  facetConditions,
  gridBlocks,
  gridInterval,
  meshZones,
  radialDimension,
  type Zone,
} from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { merge, ROUNDING, sorted } from '../positions.js';
import { featuresOf, findChanges, pointsAt } from './features.js';

/** Beyond this, the weight underflows in a part of the ball that matters. */
const HIGHEST_DIMENSION = 100;

interface Blocks {
  readonly stops: readonly number[];
  readonly zones: readonly Zone[];
  readonly mesh: Mesh;
}

export interface End {
  readonly isFixed: boolean;
  /** Of a Robin condition, and otherwise 0. */
  readonly coefficient: number;
  readonly value: number;
}

export function isBall({ domain }: Problem): boolean {
  return !(domain instanceof Mesh) && domain.ball !== undefined;
}

function cellEnds({ vertices, cellVertices }: Mesh, cell: number): number[] {
  return [vertices[cellVertices[2 * cell]], vertices[cellVertices[2 * cell + 1]]].sort((x, y) => x - y);
}

function isOneInterval(mesh: Mesh): boolean {
  let ends = 0;
  for (let facet = 0; facet < mesh.facetCount; facet++) if (mesh.facetCells[2 * facet + 1] < 0) ends++;
  return ends === 2;
}

export function supportsLine(problem: Problem, shape: 'interval' | 'ball'): Support {
  const no = (reason: string, key: string, fix?: string): Support => ({ supported: false, reason, path: [key], fix });
  if (problem.equation !== 'diffusion') return no(`It solves diffusion, not ${problem.equation}.`, 'equation');
  const { domain, dimension, boundary, reaction, pointSources } = problem;
  if (shape === 'ball' && !isBall(problem)) return no('It solves radial problems in a ball.', 'domain');
  if (dimension !== 1) return no(`It works in one dimension, and the domain has ${dimension}.`, 'domain');
  if (shape === 'interval' && isBall(problem))
    return no('It needs an interval, not a ball.', 'domain', 'Use radial-hierarchical.');
  if (domain instanceof Mesh && !isOneInterval(domain))
    return no('The mesh is not one connected interval.', 'domain', 'Solve each part alone.');
  if (reaction.isZero && [...boundary.values()].every(({ kind }) => kind === 'neumann'))
    return no(UP_TO_A_CONSTANT.reason, 'boundary', UP_TO_A_CONSTANT.fix);
  const radial = radialDimension(domain);
  if (radial > HIGHEST_DIMENSION)
    return no(`The weight r^(d − 1) underflows above dimension ${HIGHEST_DIMENSION}.`, 'domain');
  if (shape === 'ball' && pointSources.some(({ at }) => at[0] !== 0)) {
    const fix = 'Give a source on a sphere as a jump of the flux between two regions.';
    return no('A point source away from the centre has no radial symmetry.', 'pointSources', fix);
  }
  if (pointSources.length > 0 && radial >= 4)
    return no('From dimension 4 on, the field of a point source has no L2 norm.', 'pointSources', 'Spread it out.');
  return { supported: true };
}

export const UP_TO_A_CONSTANT = {
  reason: 'With only flux conditions and no reaction, the solution is determined at most up to a constant.',
  fix: 'Give a Dirichlet or Robin condition at one end.',
} as const;

function blocksOfMesh(mesh: Mesh): Blocks {
  const { list, ofCell } = meshZones(mesh);
  const cells = Array.from(ofCell, (zone, cell) => ({ zone, low: cellEnds(mesh, cell)[0] }));
  const firsts = cells.sort((p, q) => p.low - q.low).filter(({ zone }, i) => zone !== cells[i - 1]?.zone);
  return { stops: [...firsts.map(({ low }) => low), mesh.upper[0]], zones: firsts.map(({ zone }) => list[zone]), mesh };
}

/** Without `cuts`, a region ends exactly where its condition changes, whatever the mesh. */
function blocksOfShape(problem: Problem): Blocks {
  const [[low], [high]] = [describeDomain(problem.domain).lower, describeDomain(problem.domain).upper];
  const changes = [...problem.regions.values()].flatMap((condition) => {
    const isMember = (x: Float64Array): Float64Array => condition.evaluateUnchecked(pointsAt(x)).re.map(Math.sign);
    const { breaks } = featuresOf(condition, low, high);
    return condition.formula || condition.table ? [breaks] : [findChanges(isMember, low, high, condition.path)];
  });
  const { stops, zones, mesh } = gridBlocks(problem, [merge([low, high], sorted(...changes), ROUNDING * (high - low))]);
  return { stops: stops[0], zones, mesh };
}

export class Line {
  readonly low: number;
  readonly high: number;
  readonly length: number;
  readonly isBall: boolean;
  /** α, one less than the dimension. */
  readonly power: number;
  /** The ends of the blocks, in each of which every datum is one function. */
  readonly stops: readonly number[];
  readonly zones: readonly Zone[];
  readonly #mesh: Mesh;
  readonly #byBlock = new WeakMap<Data, Datum[]>();

  constructor(problem: DiffusionProblem) {
    const blocks = problem.domain instanceof Mesh ? blocksOfMesh(buildMesh(problem)) : blocksOfShape(problem);
    this.stops = blocks.stops;
    this.zones = blocks.zones;
    this.#mesh = blocks.mesh;
    this.low = this.stops[0];
    this.high = this.stops[this.zones.length];
    this.length = this.high - this.low;
    this.isBall = isBall(problem);
    this.power = radialDimension(problem.domain) - 1;
  }

  /** w. It is kept from underflowing, which changes it only where it is below 1e-250. */
  weightAt(x: number): number {
    const { power } = this;
    if (power === 0) return 1;
    const r = x / this.high;
    return power === 1 ? r : power === 2 ? r * r : Math.max(1e-250, r ** power);
  }

  place(x: number): string {
    return `${this.isBall ? 'r' : 'x'} = ${Number(x.toPrecision(9))}`;
  }

  /** The function in each block. */
  byBlock(data: Data): readonly Datum[] {
    const list = this.#byBlock.get(data) ?? this.zones.map((zone) => data.in(zone));
    this.#byBlock.set(data, list);
    return list;
  }

  /** `read` gets each run of points that lie in one block. */
  evaluate(
    data: Data,
    x: Float64Array,
    read: (datum: Datum, x: Float64Array) => Float64Array = (datum, at) => datum.evaluateReal(pointsAt(at)),
  ): Float64Array {
    const list = this.byBlock(data);
    if (list.length === 1) return read(list[0], x);
    const values = new Float64Array(x.length);
    for (let first = 0, end = 1; first < x.length; first = end++) {
      const block = gridInterval(this.stops, x[first]);
      const [from, to] = [this.stops[block], this.stops[block + 1]];
      while (end < x.length && x[end] >= from && x[end] < to) end++;
      values.set(read(list[block], x.subarray(first, end)), first);
    }
    return values;
  }

  /** The lower and the upper one. The centre of a ball has no flux. */
  ends(problem: DiffusionProblem): End[] {
    const mesh = this.#mesh;
    const conditions = facetConditions<Condition>(problem, mesh);
    return [this.low, this.high].map((x, side) => {
      const condition = conditions.find((_, facet) => mesh.vertices[mesh.facetVertices[facet]] === x);
      if (!condition || !('value' in condition)) return { isFixed: false, coefficient: 0, value: 0 };
      const zone = this.zones[side * (this.zones.length - 1)];
      const read = (data: Data): number => valueAt(data.in(zone), x, 2 * side - 1);
      const coefficient = condition.kind === 'robin' ? read(condition.coefficient) : 0;
      return { isFixed: condition.kind === 'dirichlet', coefficient, value: read(condition.value) };
    });
  }

  requirePositive(values: Float64Array, x: Float64Array, data: Data): void {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) continue;
      const reason = `The diffusivity is ${Number(values[i].toPrecision(3))} at ${this.place(x[i])}, and must be positive.`;
      const { path } = this.byBlock(data)[gridInterval(this.stops, x[i])];
      throw new InputError('not-positive', reason, { path, fix: 'Give one that is above zero in the whole domain.' });
    }
  }
}

export function valueAt(datum: Datum, x: number, normal: number): number {
  return datum.evaluateReal({ ...pointsAt(Float64Array.of(x)), normals: Float64Array.of(normal) })[0];
}
