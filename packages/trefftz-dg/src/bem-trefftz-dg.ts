// The building blocks of Trefftz DG with local boundary elements, and its baseline.
export { type DuctWaves, ductWaves } from './bem/duct.js';
export { type InteriorPenaltyDGOptions, interiorPenaltyDG } from './bem/interior-penalty.js';
export { dirichletToNeumann, type PanelledPolygon } from './bem/local-map.js';
