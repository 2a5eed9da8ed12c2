export { type CreateMethodOptions, createMethod, listMethods } from './catalogue.js';
export { type ChooseOptions, chooseMethod, type MethodChoice } from './choose.js';
export { type CompareOptions, type Comparison, type ComparisonRow, compare } from './compare.js';
export type { CatalogueOptions, MethodEntry, MethodFactory, RankRequest } from './entry.js';
export { problemFileSchema } from './file-schema.js';
export type { MethodByName } from './resolve.js';
export { type SolveOptions, solve } from './solve.js';
export { type StudyOptions, study } from './study.js';
export { type SweepOptions, sweep } from './sweep.js';
