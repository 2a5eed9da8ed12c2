export type { Points, Values } from './points.js';
export { gaussJacobi, gaussLegendre, gaussLobatto, type QuadratureRule } from './quadrature/gauss.js';
export { polygonRule, triangulatePolygon } from './quadrature/polygon.js';
export { simplexRule } from './quadrature/simplex.js';
export { gamma, logGamma } from './special/gamma.js';
