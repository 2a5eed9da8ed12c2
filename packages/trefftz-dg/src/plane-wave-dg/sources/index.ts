export { acousticSource } from './acoustic-source.js';
export { pointSourceParts } from './point-sources.js';
