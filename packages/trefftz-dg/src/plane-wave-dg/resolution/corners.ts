// Near a vertex where sides, conditions or media meet, the solution behaves like r^λ f(θ), with λ from Laplace's equation.
import { facetPoint, type Mesh } from '@undula/mesh';
import { facetsOfCell, verticesOfCell } from '../../engine/geometry.js';
import { type Layout, mediumOf } from '../layout.js';

export interface Corner {
  readonly vertex: number;
  /** The least λ above 0. At 1 or more the solution is smooth there unless its data do not match. */
  readonly exponent: number;
  readonly cells: readonly number[];
}

/** One cell at a vertex. Counter-clockwise about the vertex, it runs from the facet `from` to the facet `to`. */
interface Wedge {
  readonly cell: number;
  readonly from: number;
  readonly to: number;
  readonly angle: number;
}

/** Smaller turns are the rounding of a straight or smooth line. */
const KINK = 1e-6;

function tangentAway(mesh: Mesh, facet: number, vertex: number): number {
  const forward = mesh.facetVertices[2 * facet] === vertex;
  const at = (s: number): [number, number] => facetPoint(mesh, facet, forward ? s : 1 - s);
  const step = mesh.curves.has(facet) ? 1e-3 : 0.5;
  const [a, b, c] = [at(0), at(step), at(2 * step)];
  return Math.atan2(4 * (b[1] - a[1]) - (c[1] - a[1]), 4 * (b[0] - a[0]) - (c[0] - a[0]));
}

function wedgesByVertex({ mesh }: Layout, wanted: ReadonlySet<number>): Map<number, Wedge[]> {
  const wedges = new Map([...wanted].map((vertex) => [vertex, [] as Wedge[]]));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const facets = facetsOfCell(mesh, cell);
    verticesOfCell(mesh, cell).forEach((vertex, j) => {
      if (!wanted.has(vertex)) return;
      const [from, to] = [facets[j], facets[(j + facets.length - 1) % facets.length]];
      const turn = tangentAway(mesh, to, vertex) - tangentAway(mesh, from, vertex);
      wedges.get(vertex)?.push({ cell, from, to, angle: (turn + 4 * Math.PI) % (2 * Math.PI) });
    });
  }
  return wedges;
}

/** The wedges in counter-clockwise runs from wall to wall, or in one run all the way round. */
function fans({ conditions }: Layout, wedges: readonly Wedge[]): Wedge[][] {
  const starts = wedges.filter(({ from }) => conditions[from]);
  return (starts.length > 0 ? starts : [wedges[0]]).map((start) => {
    const fan = [start];
    for (let last = start; !conditions[last.to]; fan.push(last)) {
      const { to } = last;
      const next = wedges.find(({ from }) => from === to);
      if (!next || next === start) break;
      last = next;
    }
    return fan;
  });
}

/** Zero where r^λ f(θ) meets the conditions, by carrying (f, a f′/λ) across the wedges. */
function characteristic(layout: Layout, fan: readonly Wedge[], lambda: number): number {
  let [a, b, c, d] = [1, 0, 0, 1];
  for (const { cell, angle } of fan) {
    const weight = mediumOf(layout, cell).absA / mediumOf(layout, fan[0].cell).absA;
    const [cos, sin] = [Math.cos(lambda * angle), Math.sin(lambda * angle)];
    [a, b, c, d] = [
      cos * a + (sin * c) / weight,
      cos * b + (sin * d) / weight,
      cos * c - weight * sin * a,
      cos * d - weight * sin * b,
    ];
  }
  const [first, last] = [layout.conditions[fan[0].from], layout.conditions[fan[fan.length - 1].to]];
  if (!first || !last) return a + d - 2;
  if (first.kind === 'dirichlet') return last.kind === 'dirichlet' ? b : d;
  return last.kind === 'dirichlet' ? a : c;
}

function leastExponent(layout: Layout, fan: readonly Wedge[]): number {
  const sign = Math.sign(characteristic(layout, fan, 1e-4));
  for (let high = 0.02; high < 2; high += 0.02) {
    if (Math.sign(characteristic(layout, fan, high)) === sign) continue;
    let [low, root] = [high - 0.02, high];
    for (let i = 0; i < 24; i++) {
      const middle = (low + root) / 2;
      [low, root] = Math.sign(characteristic(layout, fan, middle)) === sign ? [middle, root] : [low, middle];
    }
    return root;
  }
  return layout.conditions[fan[0].from] ? 2 : 1;
}

/** Whether the fan is half a turn of one medium and one condition, or two such halves about a smooth interface. */
function isSmooth({ conditions, mediumIndex }: Layout, fan: readonly Wedge[]): boolean {
  const angles = new Map<number, number>();
  for (const { cell, angle } of fan) angles.set(mediumIndex[cell], (angles.get(mediumIndex[cell]) ?? 0) + angle);
  const changes = fan.filter(({ cell }, i) => i > 0 && mediumIndex[cell] !== mediumIndex[fan[i - 1].cell]).length;
  const halves = [...angles.values()].every((angle) => Math.abs(angle - Math.PI) < KINK);
  return (
    halves &&
    changes <= 2 &&
    conditions[fan[0].from] === conditions[fan[fan.length - 1].to] &&
    (changes === 0 || !conditions[fan[0].from])
  );
}

/** The vertices of a 2D mesh at which the solution may be singular. */
export function findCorners(layout: Layout): Corner[] {
  const { mesh, conditions, mediumIndex } = layout;
  if (mesh.dimension !== 2) return [];
  const onLines = new Set<number>();
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    if (!conditions[facet] && mediumIndex[mesh.facetCells[2 * facet]] === mediumIndex[mesh.facetCells[2 * facet + 1]])
      continue;
    onLines.add(mesh.facetVertices[2 * facet]).add(mesh.facetVertices[2 * facet + 1]);
  }
  return [...wedgesByVertex(layout, onLines)].flatMap(([vertex, wedges]) => {
    const rough = fans(layout, wedges).filter((fan) => !isSmooth(layout, fan));
    if (rough.length === 0) return [];
    const exponent = Math.min(...rough.map((fan) => leastExponent(layout, fan)));
    return [{ vertex, exponent, cells: wedges.map(({ cell }) => cell) }];
  });
}
