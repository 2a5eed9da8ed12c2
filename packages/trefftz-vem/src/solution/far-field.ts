// F(x̂) = e^{iπ/4}/√(8πk) ∫ (u_s ∂ₙ − ∂ₙu_s) e^{−ik x̂·y} over the outer boundary. The traces are the edge unknowns,
// which are more accurate than the projection, and the flux follows from the boundary condition.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexExp,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  InputError,
} from '@undula/base';
import { meshZones } from '@undula/core/method';
import { modesAt } from '../engine/dtn.js';
import { connect, edgePoints } from '../engine/edges.js';
import { isAbsorbing, type Layout, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { legendreAt, unitRule } from '../engine/legendre.js';
import { addScaled, ONE } from '../engine/vectors.js';
import type { State } from './state.js';

export type FarFieldPattern = (direction: number | readonly number[]) => Complex;

/** The facets of the boundary loop around all others. */
export function outerFacets({ mesh, edges }: Layout): Set<number> {
  const rim = edges.filter(({ facet }) => mesh.facetCells[2 * facet + 1] < 0);
  const loops = connect(mesh.vertexCount, (join) => {
    for (const { from, to } of rim) join(from, to);
  });
  const leftmost = rim.reduce((a, b) => (mesh.vertices[2 * b.from] < mesh.vertices[2 * a.from] ? b : a));
  return new Set(rim.filter(({ from }) => loops[from] === loops[leftmost.from]).map(({ facet }) => facet));
}

function dot(values: Float64Array, series: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (let j = 0; 2 * j < series.length; j++) {
    re += values[j] * series[2 * j];
    im += values[j] * series[2 * j + 1];
  }
  return { re, im };
}

function unitVector(given: number | readonly number[]): number[] {
  const vector = typeof given === 'number' ? [Math.cos(given), Math.sin(given)] : given;
  const length = Math.hypot(...vector);
  if (vector.length === 2 && length > 0 && length < Infinity) return vector.map((part) => part / length);
  throw new InputError('wrong-size', 'This is not a direction.', { fix: 'Give an angle, or a vector of 2 numbers.' });
}

function reasonForNone(problem: ScalarProblem, layout: Layout, outer: readonly number[]): string | undefined {
  const { list, ofCell } = meshZones(layout.mesh);
  for (const { condition: prepared, first } of outer.map((facet) => layout.edges[facet])) {
    const condition = prepared && problem.boundary.get(prepared.name);
    if (!isAbsorbing(condition) || (condition?.kind === 'impedance' && !condition.value.in(list[ofCell[first]]).isZero))
      return `the boundary "${condition?.name}" does not simply let waves out`;
    if (mediumOf(layout, first) !== mediumOf(layout, layout.edges[outer[0]].first))
      return 'the outer boundary touches more than one medium';
  }
  return undefined;
}

export function farFieldOf(problem: ScalarProblem, state: State, outer: readonly number[]): FarFieldPattern {
  const { discretisation, dtn, matrix } = state.operator;
  const { layout } = discretisation;
  const reason = reasonForNone(problem, layout, outer);
  return reason === undefined
    ? radiate(mediumOf(layout, layout.edges[outer[0]].first).k, boundarySources())
    : refuse(reason);

  function boundarySources(): Source[] {
    const { a, k } = mediumOf(layout, layout.edges[outer[0]].first);
    const symbols = dtn?.symbols ?? [];
    const slopes = new Float64Array(2 * symbols.length);
    symbols.forEach((symbol, j) => {
      const at = 2 * (matrix.size - symbols.length + j);
      addScaled(slopes, state.unknowns.subarray(at, at + 2), complexDivide(symbol, a), j);
    });
    const modes = new Float64Array(symbols.length);
    return outer.flatMap((index) => {
      const edge = layout.edges[index];
      const series = state.trace(index, edge.first).slice();
      const known = state.load.data[index]?.value.subarray(0, series.length);
      if (known) addScaled(series, known, ONE);
      const legendre = new Float64Array(series.length / 2);
      const turns = dtn ? (symbols.length * edge.length) / (6 * dtn.radius) : 0;
      const { nodes, weights } = unitRule(legendre.length + Math.ceil(turns) + 6);
      const points = edgePoints(layout.mesh, edge, nodes);
      return Array.from(nodes, (node, i): Source => {
        const weight = weights[i] * points.speeds[i];
        const value = dot(legendreAt(node, legendre), series);
        const slope = dtn ? dot(modesAt(dtn, points, i, modes), slopes) : complexMultiply(complex(-k.im, k.re), value);
        const [x, y] = points.coordinates.subarray(2 * i);
        const [nx, ny] = points.normals.subarray(2 * i);
        return { x, y, nx, ny, value: complexScale(value, weight), slope: complexScale(slope, weight) };
      });
    });
  }
}

/** A quadrature point, with u_s and ∂ₙu_s times its weight. */
interface Source {
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
  readonly value: Complex;
  readonly slope: Complex;
}

function refuse(reason: string): FarFieldPattern {
  return () => {
    throw new InputError('no-far-field', `There is no far field: ${reason}.`, {
      fix: 'Surround the scatterers with one medium, and give all of the outer boundary "radiation: dtn" or "impedance: 0".',
    });
  };
}

function radiate(k: Complex, sources: readonly Source[]): FarFieldPattern {
  const minusIK = complex(k.im, -k.re);
  const factor = complexSqrt(complexDivide(complex(0, 1 / (8 * Math.PI)), k));
  return (direction) => {
    const [dx, dy] = unitVector(direction);
    let sum = complex(0);
    for (const { x, y, nx, ny, value, slope } of sources) {
      const strength = complexSubtract(complexMultiply(complexScale(minusIK, dx * nx + dy * ny), value), slope);
      sum = complexAdd(sum, complexMultiply(strength, complexExp(complexScale(minusIK, dx * x + dy * y))));
    }
    return complexMultiply(factor, sum);
  };
}
