// The numerical fluxes, in residual form: a cell's equation is Σ over its faces of
// ∫ (û − u) conj(q_v) − (q̂ − q) conj(v) = ∫ f conj(v). Keeping −u and −q, which sum to zero for exact Trefftz functions,
// keeps the scheme consistent when test functions carry rounding noise or the wavenumber is complex.
// Here u and q are scaled so that η = 1.
import { type Complex, complex, complexAdd, complexDivide, complexMultiply, complexScale } from '@undula/base';

/** Equation (3.10) of Gittelson, Hiptmair and Perugia. */
export interface InteriorLaw {
  readonly kind: 'interior';
  /** The penalty on the jump of u. Both penalties change sign with the time convention. */
  readonly alpha: number;
  /** The penalty on the jump of q. */
  readonly beta: number;
  readonly gamma?: readonly number[];
}

/** The residual `flux` q + `value` u is tested with `testFlux` conj(q_v) + `testValue` conj(v). */
export interface BoundaryRelation {
  readonly flux: Complex;
  readonly value: Complex;
  readonly testFlux: Complex;
  readonly testValue: Complex;
}

export interface BoundaryLaw {
  readonly kind: 'boundary';
  /** One for the whole face, one for each component, or one for each value of u. */
  readonly relations: readonly BoundaryRelation[];
}

export type FaceLaw = InteriorLaw | BoundaryLaw;

/** û = g, q̂ = q + iλ(u − g). */
export function dirichletRelation(lambda: number): BoundaryRelation {
  return { flux: complex(0), value: complex(1), testFlux: complex(-1), testValue: complex(0, -lambda) };
}

/**
 * For q + cu = g: û = u + t r and q̂ = q − (1 + ct) r, with r the residual and t = μ/(i − μc). This dissipates for every
 * passive c. It is the Neumann flux with β = μ at c = 0, and the impedance flux with δ = μ/(1 + μ) at c = −i.
 */
export function robinRelation(coefficient: Complex, mu: number): BoundaryRelation {
  const denominator = complexAdd(complex(0, 1), complexScale(coefficient, -mu));
  const testFlux = complexDivide(complex(mu), denominator);
  const testValue = complexAdd(complex(1), complexMultiply(testFlux, coefficient));
  return { flux: complex(1), value: coefficient, testFlux, testValue };
}

/** For q − iu = g. */
export function absorbingLaw(delta: number): BoundaryLaw {
  return { kind: 'boundary', relations: [robinRelation(complex(0, -1), delta / (1 - delta))] };
}

/** Equal for laws that give equal blocks on congruent faces; undefined for one that varies along its face. */
export function lawKey(law: FaceLaw): string | undefined {
  if (law.kind === 'interior') return `${law.alpha.toPrecision(13)} ${law.beta.toPrecision(13)} ${law.gamma ?? ''}`;
  if (law.relations.length > 3) return undefined;
  return law.relations
    .flatMap((relation) => Object.values(relation))
    .map(({ re, im }: Complex) => `${re.toPrecision(13)} ${im.toPrecision(13)}`)
    .join(' ');
}

/**
 * The four complex weights that make the tests of the misfits of u and of q from a cell's signed traces (T_u, T_q):
 * w0 T_u + w1 T_q and w2 T_u + w3 T_q. `side` is 1 for the face's first cell and -1 for its second.
 */
export function interiorWeights(
  { alpha, beta }: InteriorLaw,
  side: number,
  gammaNormal: number,
  out: Float64Array,
): void {
  out.fill(0);
  out[1] = -alpha;
  out[2] = gammaNormal - side / 2;
  out[4] = gammaNormal + side / 2;
  out[7] = -beta;
}

export function boundaryWeights({ flux, value, testFlux, testValue }: BoundaryRelation, out: Float64Array): void {
  const put = (at: number, a: Complex, b: Complex): void => {
    out[at] = a.re * b.re - a.im * b.im;
    out[at + 1] = a.re * b.im + a.im * b.re;
  };
  put(0, value, testValue);
  put(2, value, testFlux);
  put(4, flux, testValue);
  put(6, flux, testFlux);
}
