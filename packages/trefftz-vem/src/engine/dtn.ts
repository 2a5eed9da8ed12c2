// The exact outgoing condition on a circle: Fourier mode n of u has the flux a k H_n′(kR)/H_n(kR) times its value.
import { type Complex, complex, complexMultiply, InputError } from '@undula/base';
import { hankel1LogDerivativeSequence } from '@undula/functions';
import { DenseMatrix } from '@undula/linalg';
import { activeTerms, type Discretisation } from './discretisation.js';
import { type EdgePoints, edgePoints, vertexPosition } from './edges.js';
import { type Layout, mediumOf, type ScalarProblem } from './layout.js';
import { legendreAt, unitRule } from './legendre.js';

export interface Circle {
  readonly center: readonly [number, number];
  readonly radius: number;
}

export interface Dtn extends Circle {
  /** For the modes 1, cos θ, sin θ, cos 2θ, …, which have unit mean square. */
  readonly symbols: readonly Complex[];
  /** By edge: from a series there to its share of the modes. */
  readonly analyses: ReadonlyMap<number, DenseMatrix>;
}

export function modesAt({ center }: Circle, { coordinates }: EdgePoints, i: number, out: Float64Array): Float64Array {
  const angle = Math.atan2(coordinates[2 * i + 1] - center[1], coordinates[2 * i] - center[0]);
  out[0] = 1;
  for (let n = 1; 2 * n < out.length; n++) {
    out[2 * n - 1] = Math.SQRT2 * Math.cos(n * angle);
    out[2 * n] = Math.SQRT2 * Math.sin(n * angle);
  }
  return out;
}

function circleOf(layout: Layout, indices: readonly number[]): Circle {
  const edges = indices.map((index) => layout.edges[index]);
  const path = edges[0].condition?.path;
  const arcs = edges.map(({ facet }) => layout.mesh.curves.get(facet));
  const [circle] = arcs;
  const isOne =
    circle?.kind === 'arc' &&
    arcs.every(
      (arc) =>
        arc?.kind === 'arc' &&
        Math.hypot(arc.center[0] - circle.center[0], arc.center[1] - circle.center[1], arc.radius - circle.radius) <
          1e-6 * circle.radius,
    ) &&
    Math.abs(edges.reduce((sum, { length }) => sum + length, 0) / (2 * Math.PI * circle.radius) - 1) < 1e-5 &&
    layout.extent < 2.001 * circle.radius;
  if (!isOne) {
    throw new InputError('not-a-circle', '"radiation: dtn" needs a whole circle around the domain.', {
      path,
      fix: 'Enclose the scatterers in a disc, or a named group of a mesh, and put the condition on all of its rim. Or use "impedance: 0", which is approximate.',
    });
  }
  if (edges.some(({ first }) => mediumOf(layout, first) !== mediumOf(layout, edges[0].first))) {
    const reason = 'The circle touches more than one medium, and only one can continue outside.';
    throw new InputError('several-outer-media', reason, { path, fix: 'Enlarge it to enclose the other media.' });
  }
  return circle;
}

/** The modes beyond the propagating ones that reach the circle from the nearest scatterer. */
function fadingModes(problem: ScalarProblem, layout: Layout, { center, radius }: Circle): number {
  const points: (readonly number[])[] = problem.pointSources.map(({ at }) => at);
  for (const { first, second, condition, from } of layout.edges) {
    const scatters = condition ? condition.kind !== 'radiation' : mediumOf(layout, first) !== mediumOf(layout, second);
    if (scatters) points.push(vertexPosition(layout.mesh, from));
  }
  const farthest = points.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - center[0], y - center[1])), 0);
  const gap = problem.source.isZero && problem.jumps.length === 0 ? Math.log(radius / farthest) : 0;
  return Math.min(400, 27 / Math.max(gap, 1e-3));
}

export function findDtn(problem: ScalarProblem, { layout, spaces }: Discretisation, modes?: number): Dtn | undefined {
  const indices = layout.edges.flatMap(({ condition }, index) => (condition?.kind === 'radiation' ? [index] : []));
  if (indices.length === 0) return undefined;
  const circle = circleOf(layout, indices);
  const { radius } = circle;
  const { a, k, absK } = mediumOf(layout, layout.edges[indices[0]].first);
  const carried = absK * radius + 5 * Math.cbrt(absK * radius) + 8;
  const resolved = indices.reduce((sum, index) => sum + spaces[index].size, 0) / 2;
  const order =
    modes ?? Math.ceil(Math.max(carried, Math.min(resolved, carried + fadingModes(problem, layout, circle))));
  const ratios = new Float64Array(2 * (order + 1));
  hankel1LogDerivativeSequence(k.re * radius, k.im * radius, ratios);
  const size = 2 * order + 1;
  const symbols = Array.from({ length: size }, (_, j) => {
    const n = (j + 1) >> 1;
    return complexMultiply(complexMultiply(a, k), complex(ratios[2 * n], ratios[2 * n + 1]));
  });
  const values = new Float64Array(size);
  const analyses = indices.map((index): [number, DenseMatrix] => {
    const edge = layout.edges[index];
    const legendre = new Float64Array(activeTerms(spaces[index]));
    const { nodes, weights } = unitRule(Math.ceil(legendre.length / 2 + (0.35 * order * edge.length) / radius) + 10);
    const points = edgePoints(layout.mesh, edge, nodes);
    const analysis = DenseMatrix.real(size, legendre.length);
    for (let i = 0; i < nodes.length; i++) {
      modesAt(circle, points, i, values);
      legendreAt(nodes[i], legendre).forEach((value, term) => {
        const factor = (value * weights[i] * points.speeds[i]) / (2 * Math.PI * radius);
        for (let j = 0; j < size; j++) analysis.data[term * size + j] += factor * values[j];
      });
    }
    return [index, analysis];
  });
  return { center: circle.center, radius, symbols, analyses: new Map(analyses) };
}
