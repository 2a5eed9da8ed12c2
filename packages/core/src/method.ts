// What the author of a method, or of a tool that reads problem files, needs beyond the main entry point.
export { resolveConstants } from './data/constants.js';
export { Data, meshZones, type Zone, type Zones } from './data/data.js';
export { type Axis, Datum } from './data/datum.js';
export { formatPosition } from './format.js';
export { problemSchemas } from './problem/create.js';
export { type DomainSummary, describeDomain, radialDimension } from './problem/domain.js';
export { incidentField } from './problem/equations/helmholtz.js';
export { facetConditions, facetPosition } from './problem/facet-conditions.js';
export { type InterfaceJump, jumpBetween } from './problem/loads.js';
export { applyRegions, meshSettingsSchema } from './problem/mesh.js';
export type { Condition, Jump, PointSource, ProblemBase } from './problem/types.js';
export * as schema from './schema/index.js';
export { type Constants, type JsonSchema, Schema, type SchemaType } from './schema/schema.js';
export type { Evaluation, FieldValues, SolutionDetails } from './solution/solution.js';
export type { Cost, PreparedMethod, Refinement, ResolutionRequest, SolveContext } from './solve/method.js';
export { solveOptionSchemas } from './solve/options.js';
