export { type CreateMethodOptions, createMethod, listMethods } from './catalogue.js';
export { type ChooseOptions, chooseMethod, type MethodChoice } from './choose.js';
export type { CatalogueOptions, MethodEntry, MethodFactory } from './entry.js';
export { problemFileSchema } from './file-schema.js';
export { type MethodByName, type SolveOptions, solve } from './solve.js';
