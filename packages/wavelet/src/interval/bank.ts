// Reading and checking a filter bank (Theorem 5.1 of Michelle's thesis).
import { InputError } from '@undula/base';
import { type FilterBank, MatrixFilter } from './filter.js';
import { Refinable } from './refinable.js';
import { dot, largest, minusIdentity, type Row, range, scaled, splitSpace, transpose } from './rows.js';

/** The properties of a bank's primal or dual functions. */
export interface FunctionDiagnosis {
  /** Polynomials of lower degree are sums of the shifts of φ. */
  readonly sumRules: number;
  /** Of ψ. */
  readonly vanishingMoments: number;
  /** The L2 Sobolev exponent of φ. */
  readonly smoothness: number;
  /** ∫ φ. */
  readonly integral: readonly number[];
  /** Entry p, for p below `sumRules`, is the p-th derivative of the matching filter's symbol at 0, over iᵖ. */
  readonly matchingFilter: readonly (readonly number[])[];
  readonly scalingSupports: readonly (readonly [number, number])[];
  readonly waveletSupports: readonly (readonly [number, number])[];
}

/** What `diagnoseBank` finds. */
export interface BankDiagnosis {
  readonly multiplicity: number;
  /** The largest error in 2 Σ a(k) ã(k + 2s)ᵀ = δ(s) I and its three companions. */
  readonly biorthogonalityError: number;
  readonly orthogonal: boolean;
  /** The conditions for a wavelet basis of L2 that fail. */
  readonly failures: readonly string[];
  /** Null where the filters are not biorthogonal, or define no functions. */
  readonly primal: FunctionDiagnosis | null;
  readonly dual: FunctionDiagnosis | null;
}

/** A checked bank, as seen from one end of the interval. */
export interface Bank {
  readonly primal: Refinable;
  readonly dual: Refinable;
  readonly sumRules: number;
  readonly vanishingMoments: number;
  readonly smoothness: number;
  readonly orthogonal: boolean;
}

const TOLERANCE = 1e-10;

function readFilters(bank: FilterBank): MatrixFilter[] {
  const a = MatrixFilter.read(bank?.lowPass, ['lowPass']);
  const { highPass, dualLowPass = bank.lowPass, dualHighPass = highPass } = bank;
  const others = Object.entries({ highPass, dualLowPass, dualHighPass });
  return [a, ...others.map(([key, filter]) => MatrixFilter.read(filter, [key], a.multiplicity))];
}

function worstIdentity(filters: readonly MatrixFilter[]): { error: number; identity: string } {
  let worst = { error: 0, identity: '' };
  for (const [i, j] of [0, 1].flatMap((i) => [2, 3].map((j) => [i, j]))) {
    const [filter, dual] = [filters[i], filters[j]];
    const r = filter.multiplicity;
    const span = Math.max(Math.abs(filter.start - dual.end), Math.abs(filter.end - dual.start));
    for (const other of range(-span * r, (span + 1) * r)) {
      for (let c = 0; c < r; c++) {
        const [own, theirs] = [filter.stencil(c), dual.stencil(other)];
        const sum = own.values.reduce(
          (total, u, at) => total + u * (theirs.values[own.start + at - theirs.start] ?? 0),
          0,
        );
        const wanted = j === i + 2 && other === c ? 1 : 0;
        if (Math.abs(sum - wanted) <= worst.error) continue;
        const [shift, d] = dual.locate(other);
        const name = `2 Σ ${'ab'[i]}(k) ${['ã', 'b̃'][j - 2]}(k ${shift > 0 ? '−' : '+'} ${Math.abs(2 * shift)})ᵀ`;
        const identity = `${r > 1 ? `entry (${c}, ${d}) of ` : ''}${name} is ${Number(sum.toPrecision(12))}, not ${wanted}`;
        worst = { error: Math.abs(sum - wanted), identity };
      }
    }
  }
  return worst;
}

function fixedVector(filter: MatrixFilter): Row | undefined {
  const { complement } = splitSpace(minusIdentity(filter.sum), filter.multiplicity, 1e-8);
  return complement.length === 1 ? complement[0] : undefined;
}

function examine(bank: FilterBank): { diagnosis: BankDiagnosis; functions?: Refinable[] } {
  const filters = readFilters(bank);
  const [a, b, dualA, dualB] = filters;
  const { error, identity } = worstIdentity(filters);
  const orthogonal = error <= TOLERANCE && worstIdentity([a, b, a, b]).error <= TOLERANCE;
  const common = { multiplicity: a.multiplicity, biorthogonalityError: error, orthogonal, primal: null, dual: null };
  if (error > TOLERANCE)
    return { diagnosis: { ...common, failures: [`The filters are not biorthogonal: ${identity}.`] } };
  const [own, theirs] = [fixedVector(a), fixedVector(dualA)];
  if (!own || !theirs || Math.abs(dot(own, theirs)) < 1e-8) {
    const failure = 'The low-pass filters define no functions: 1 must be a simple eigenvalue of the sum of the taps.';
    return { diagnosis: { ...common, failures: [failure] } };
  }
  const peak = theirs.find((value) => Math.abs(value) > (1 - 1e-9) * largest([theirs])) as number;
  const constant = scaled(theirs, orthogonal ? Math.sign(peak) : 1 / peak);
  const integral = scaled(own, 1 / dot(own, constant));
  const functions = [new Refinable(a, b, integral, constant), new Refinable(dualA, dualB, constant, integral)];
  const [primal, dual] = functions.map((phi, i): FunctionDiagnosis => {
    const sumRules = functions[1 - i].vanishingMoments;
    return {
      sumRules,
      vanishingMoments: phi.vanishingMoments,
      smoothness: phi.smoothness(sumRules),
      integral: phi.integral,
      matchingFilter: transpose(functions[1 - i].moments, sumRules),
      scalingSupports: phi.supports,
      waveletSupports: phi.supportsOf(phi.highPass),
    };
  });
  const failures = Object.entries({ primal, dual }).flatMap(([name, { vanishingMoments, smoothness }]) => {
    if (vanishingMoments === 0) return [`The ${name} wavelet has no vanishing moment.`];
    const exponent = `its Sobolev exponent is ${smoothness.toFixed(3)}`;
    return smoothness > 1e-6 ? [] : [`The ${name} scaling function is not in L2: ${exponent}.`];
  });
  return { diagnosis: { ...common, failures, primal, dual }, functions };
}

/** What a bank's filters imply. Only filters of the wrong shape throw. */
export function diagnoseBank(bank: FilterBank): BankDiagnosis {
  return examine(bank).diagnosis;
}

/** The bank as seen from the left end, and from the right. */
export function readBank(bank: FilterBank): [Bank, Bank] {
  const { diagnosis, functions } = examine(bank);
  const { failures, primal, orthogonal } = diagnosis;
  if (!functions || !primal || failures.length > 0) {
    throw new InputError(
      diagnosis.biorthogonalityError > TOLERANCE ? 'not-biorthogonal' : 'unstable-filters',
      failures[0],
      {
        fix: functions
          ? 'Choose a dual filter with more sum rules.'
          : 'Check the taps and their start. They are those of φ = 2 Σ a(k) φ(2x − k), so a scalar low-pass filter sums to 1.',
      },
    );
  }
  const reflected = functions.map(
    ({ lowPass, highPass, integral, constant }) =>
      new Refinable(lowPass.reflected(), highPass.reflected(), [...integral].reverse(), [...constant].reverse()),
  );
  const { sumRules, vanishingMoments, smoothness } = primal;
  const seen = ([primal, dual]: Refinable[]): Bank => ({
    primal,
    dual,
    sumRules,
    vanishingMoments,
    smoothness,
    orthogonal,
  });
  return [seen(functions), seen(reflected)];
}
