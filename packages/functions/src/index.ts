export { Formula, type FormulaOptions, parseFormula } from './formula/formula.js';
export { checkConstantName, RESERVED_NAMES } from './formula/library.js';
export type { Coordinate, Variable } from './formula/nodes.js';
export type { FormulaJSON } from './formula/serialise.js';
export { chebyshevSequence, hermiteSequence, jacobiSequence, legendreSequence } from './polynomials/interval.js';
export { type SimplexPolynomials, simplexPolynomials } from './polynomials/simplex.js';
export type { Points, Values } from './points.js';
export { gaussJacobi, gaussLegendre, gaussLobatto, type QuadratureRule } from './quadrature/gauss.js';
export { polygonRule, triangulatePolygon } from './quadrature/polygon.js';
export { simplexRule } from './quadrature/simplex.js';
export { gamma, logGamma } from './special/gamma.js';
export { airyAi, airyAiPrime, airyBi, airyBiPrime, complexAiryAi, complexAiryAiPrime } from './special/airy.js';
export {
  complexBesselJ,
  complexBesselJSequence,
  complexBesselY,
  complexBesselYSequence,
  hankel1,
  hankel1Sequence,
  hankel2,
  hankel2Sequence,
} from './special/bessel-complex.js';
export { besselJ, besselJSequence, besselY, besselYSequence } from './special/bessel-real.js';
export { complexScaledBesselJSequence, scaledBesselJSequence } from './special/bessel-scaled.js';
export {
  complexSphericalBesselJSequence,
  sphericalBesselJSequence,
  sphericalBesselYSequence,
  sphericalHankel1Sequence,
} from './special/bessel-spherical.js';
export { hankel1LogDerivativeSequence } from './special/hankel-ratios.js';
export { MultiIndices } from './taylor/multi-indices.js';
export { type TaylorOptions, taylorSeries } from './taylor/of-formula.js';
export { TaylorSeries } from './taylor/series.js';
