import type { Points } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import { type Data, meshZones, type Zone, type Zones } from '../data/data.js';
import type { AnyCondition } from '../problem/conditions.js';
import type { Problem } from '../problem/equations/index.js';
import { facetConditions } from '../problem/facet-conditions.js';
import { internalsOf } from '../problem/internals.js';
import { elasticExponent, scalarExponent, stressFunctionExponent, type Walls } from './exponents.js';
import { fans, type Wedge, wedgesByVertex } from './fans.js';

/** A vertex at which the solution may not be smooth. */
export interface SingularPoint {
  readonly vertex: number;
  readonly position: readonly [number, number];
  /** A `junction` is a corner of a material interface, or its meeting with another or with the boundary. */
  readonly kind: 'corner' | 'change-of-condition' | 'junction';
  /**
   * The least λ in u ~ r^λ, at most 2; for a plate, in ∇u ~ r^λ. Below 1 the energy density is unbounded. At 1 or 2
   * the solution is smooth there unless its data do not match.
   */
  readonly exponent: number;
  /** The cells that touch it. */
  readonly cells: readonly number[];
}

/** Smaller turns are the rounding of a straight or smooth line. */
const KINK = 1e-6;
/** Stands for a coefficient of zero, whose ratios would be undefined. */
const VANISHING = 1e-100;

/** A number for each zone, equal where the coefficients of the operator are. */
function mediumOfZones(problem: Problem, zones: readonly Zone[]): number[] {
  const { coefficients } = internalsOf(problem).parts;
  const isSame = (a: Zone, b: Zone): boolean =>
    coefficients.every((data) => {
      const [u, v] = [data.in(a), data.in(b)];
      if (u.constant && v.constant) return u.constant.re === v.constant.re && u.constant.im === v.constant.im;
      return u === v;
    });
  return zones.map((zone) => zones.findIndex((other) => isSame(zone, other)));
}

class Surroundings {
  readonly conditions: (AnyCondition | undefined)[];
  private readonly zones: Zones;
  private readonly media: number[];

  constructor(
    private readonly problem: Problem,
    private readonly mesh: Mesh,
    private readonly mediumOfCell: ArrayLike<number> | undefined,
  ) {
    this.conditions = facetConditions<AnyCondition>(problem, mesh, { thinWalls: true });
    this.zones = meshZones(mesh);
    this.media = mediumOfZones(problem, this.zones.list);
  }

  medium(cell: number): number {
    return this.mediumOfCell?.[cell] ?? this.media[this.zones.ofCell[cell]];
  }

  /** Undefined for half a turn of one medium and one condition, or two such halves about a smooth interface. */
  kind(fan: readonly Wedge[]): SingularPoint['kind'] | undefined {
    const [first, last] = this.ends(fan);
    const angles = new Map<number, number>();
    for (const { cell, angle } of fan) angles.set(this.medium(cell), (angles.get(this.medium(cell)) ?? 0) + angle);
    const halves = [...angles.values()].every((angle) => Math.abs(angle - Math.PI) < KINK);
    const changes = fan.filter(({ cell }, i) => i > 0 && this.medium(cell) !== this.medium(fan[i - 1].cell)).length;
    if (changes > 0) return !first && halves && changes <= 2 ? undefined : 'junction';
    if (halves) return first === last ? undefined : 'change-of-condition';
    return 'corner';
  }

  exponent(fan: readonly Wedge[], vertex: number): number {
    const { problem } = this;
    const [first, last] = this.ends(fan);
    const walls: Walls | undefined = first && last && [first.kind === 'dirichlet', last.kind === 'dirichlet'];
    const opening = fan.reduce((total, { angle }) => total + angle, 0);
    if (problem.equation === 'plate') return walls ? stressFunctionExponent(opening) : 1;
    const weighted = (weight: (wedge: Wedge) => number): number =>
      scalarExponent(
        fan.map((wedge) => ({ angle: wedge.angle, weight: weight(wedge) })),
        walls,
      );
    const size = (data: Data, wedge: Wedge): number => Math.hypot(...this.valueAt(data, wedge, vertex)) || VANISHING;
    if ('diffusivity' in problem) return weighted((wedge) => size(problem.diffusivity, wedge));
    if (problem.equation !== 'elastic')
      return weighted((wedge) => ('density' in problem ? 1 / size(problem.density, wedge) : 1));
    // For several materials this is an estimate: the worse of antiplane shear and of the first material alone.
    const shear = weighted((wedge) => size(problem.mu, wedge));
    if (!walls) return shear;
    const [lambda, mu] = [problem.lambda, problem.mu].map((data) => this.valueAt(data, fan[0], vertex)[0]);
    const uniform = elasticExponent(opening, (lambda + 3 * mu) / (lambda + mu), walls);
    return this.kind(fan) === 'junction' ? Math.min(shear, uniform) : uniform;
  }

  private ends(fan: readonly Wedge[]): (AnyCondition | undefined)[] {
    return [this.conditions[fan[0].from], this.conditions[fan[fan.length - 1].to]];
  }

  /** Just inside the wedge, since a formula may jump at the vertex. */
  private valueAt(data: Data, { cell, start, angle }: Wedge, vertex: number): [number, number] {
    const step = 1e-8 * this.mesh.cellDiameters[cell];
    const toward = [Math.cos(start + angle / 2), Math.sin(start + angle / 2)];
    const coordinates = Float64Array.from(
      toward,
      (along, axis) => this.mesh.vertices[2 * vertex + axis] + step * along,
    );
    const point: Points = { count: 1, dimension: 2, coordinates, time: 0 };
    const { re, im } = data.in(this.zones.list[this.zones.ofCell[cell]]).evaluate(point);
    return [re[0], im?.[0] ?? 0];
  }
}

/**
 * The vertices at which the solution may be singular, the worst first. `mesh` carries the problem's regions, as that of
 * `buildMesh` does. Only a 2D mesh has any: the edges of solids are not analysed. Media are told apart
 * by region; give `mediumOfCell` where a table or a formula puts several into one.
 */
export function singularPoints(problem: Problem, mesh: Mesh, mediumOfCell?: ArrayLike<number>): SingularPoint[] {
  if (mesh.dimension !== 2) return [];
  const around = new Surroundings(problem, mesh, mediumOfCell);
  const isWall = (facet: number): boolean => around.conditions[facet] !== undefined;
  const onLines = new Set<number>();
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    if (isWall(facet) || around.medium(mesh.facetCells[2 * facet]) !== around.medium(mesh.facetCells[2 * facet + 1]))
      onLines.add(mesh.facetVertices[2 * facet]).add(mesh.facetVertices[2 * facet + 1]);
  }
  const byExponent = (a: SingularPoint, b: SingularPoint): number => a.exponent - b.exponent || a.vertex - b.vertex;
  return [...wedgesByVertex(mesh, onLines)]
    .flatMap(([vertex, wedges]) => {
      const position = [mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]] as const;
      const cells = wedges.map(({ cell }) => cell);
      const rough = fans(wedges, isWall).flatMap((fan) => {
        const kind = around.kind(fan);
        // Rounded, so that an exponent of exactly 1 never counts as below it.
        return kind
          ? [{ vertex, position, kind, exponent: Number(around.exponent(fan, vertex).toPrecision(6)), cells }]
          : [];
      });
      return rough.sort(byExponent).slice(0, 1);
    })
    .sort(byExponent);
}
