// The discrete space of one slab, and the coefficients of the equation in it.
import { InputError } from '@undula/base';
import type { SchrodingerProblem } from '@undula/core';
import { type Data, formatPosition } from '@undula/core/method';
import { pointOf } from '../wave/sampling.js';
import { makeArenas } from './arena.js';
import type { Basis } from './basis.js';
import type { Element, Layout, Side, Wall } from './layout.js';
import { exponentialBasis, polynomialBasis, quasiTrefftzBasis, trefftzBasis, waveVectors } from './spaces.js';
import { seriesOf } from './taylor.js';

export function boundaryValue({ boundary }: SchrodingerProblem, { name }: Side): Data | undefined {
  const condition = boundary.get(name);
  return condition && 'value' in condition && !condition.value.isZero ? condition.value : undefined;
}

function mayChange(data: Data): boolean {
  return data.given.some((datum) => datum.mayDependOn('t'));
}

function areEqual(a: readonly Float64Array[], b: readonly Float64Array[]): boolean {
  return a.every((values, i) => {
    for (let k = 0; k < values.length; k++) if (values[k] !== b[i][k]) return false;
    return true;
  });
}

/** The factor a of ∂ₙψ + aψ = g at the points of each wall; null under a Dirichlet condition. */
function robinFactors(
  { boundary }: SchrodingerProblem,
  { name, walls, cloud }: Side,
  start: number,
): Float64Array[] | null {
  const condition = boundary.get(name);
  if (condition?.kind === 'dirichlet') return null;
  if (condition?.kind !== 'robin') return walls.map(({ rule }) => new Float64Array(2 * rule.count));
  const factors = cloud.complex(condition.coefficient, start);
  for (const [i, a] of factors.entries()) {
    const at = a.findIndex((value, k) => k % 2 === 1 && value > 1e-13 * Math.abs(a[k - 1]));
    if (at < 0) continue;
    const place = formatPosition(pointOf(walls[i].rule, at >> 1));
    throw new InputError(
      'out-of-range',
      `The imaginary part is positive at ${place}, so the boundary amplifies waves.`,
      {
        path: condition.coefficient.path,
        fix: 'To absorb waves of wavenumber k, give the coefficient -i*k.',
      },
    );
  }
  return factors;
}

function constantIn({ rule }: Element, values: Float64Array): number {
  const at = values.findIndex((value) => Math.abs(value - values[0]) > 1e-12 * Math.abs(values[0]));
  if (at < 0) return values[0];
  const reason = `The potential varies near ${formatPosition(pointOf(rule, at))}, and a Trefftz space needs it constant in each element.`;
  throw new InputError('unsupported-problem', reason, { path: ['potential'], fix: 'Use "space: quasi-trefftz".' });
}

/** Its bases count time from the slab's start, so it serves every step in which the coefficients are the same. */
export class Slab {
  /** By element. */
  readonly potential: readonly Float64Array[];
  /** By side, then by wall. */
  readonly robin: readonly (readonly Float64Array[] | null)[];
  readonly bases: readonly Basis[];
  /** Of each element's unknowns in a complex vector, and then its length. */
  readonly offsets: Int32Array;
  private readonly hasParticular: boolean;

  constructor(
    problem: SchrodingerProblem,
    readonly layout: Layout,
    start: number,
  ) {
    this.potential = layout.volume.real(problem.potential, start);
    this.robin = layout.sides.map((side) => robinFactors(problem, side, start));
    this.hasParticular = layout.stage.space === 'quasi-trefftz' && !problem.source.isZero;
    this.bases = this.makeBases(problem, start);
    this.offsets = new Int32Array(this.bases.length + 1);
    for (const [e, { size }] of this.bases.entries()) this.offsets[e + 1] = this.offsets[e] + 2 * size;
  }

  get length(): number {
    return this.offsets[this.bases.length];
  }

  /** Values decide, since a callback cannot say what it depends on. */
  serves(problem: SchrodingerProblem, start: number): boolean {
    const { stage, volume, sides } = this.layout;
    if (this.hasParticular || (stage.space === 'quasi-trefftz' && !problem.source.isZero)) return false;
    if (mayChange(problem.potential) && !areEqual(this.potential, volume.real(problem.potential, start))) return false;
    return sides.every((side, i) => {
      const condition = problem.boundary.get(side.name);
      if (condition?.kind !== 'robin' || !mayChange(condition.coefficient)) return true;
      return areEqual(this.robin[i] ?? [], side.cloud.complex(condition.coefficient, start));
    });
  }

  /** The β of the flux ψ̂ = ψ − iβ(∂ₙψ + aψ − g). It is δ/|a|, the paper's Robin flux where a = −iϑ. */
  robinWeight({ beta, diameter }: Wall, re: number, im: number): number {
    const size = Math.hypot(re, im);
    return size === 0 ? beta : (this.layout.options.flux?.delta ?? Math.min(size * diameter, 0.5)) / size;
  }

  private makeBases(problem: SchrodingerProblem, start: number): Basis[] {
    const { layout, potential } = this;
    const { elements, stage, options, mesh } = layout;
    const arenas = makeArenas();
    const each = (make: (element: Element, e: number) => Basis): Basis[] =>
      elements.map((element, e) => {
        arenas.work.clear();
        return make(element, e);
      });
    if (stage.space === 'polynomial') return each((element) => polynomialBasis(arenas, element, element.degree));
    if (stage.space === 'quasi-trefftz') {
      const series = seriesOf(layout, problem.potential, start, potential);
      const sources = this.hasParticular
        ? seriesOf(layout, problem.source, start, layout.volume.complex(problem.source, start))
        : [];
      return each((element, e) => quasiTrefftzBasis(arenas, element, element.degree, series[e], sources[e]));
    }
    return each((element, e) => {
      const level = constantIn(element, potential[e]);
      return stage.space === 'trefftz'
        ? trefftzBasis(arenas, element, element.degree, level)
        : exponentialBasis(element, waveVectors(options, mesh.dimension, element.degree), level);
    });
  }
}
