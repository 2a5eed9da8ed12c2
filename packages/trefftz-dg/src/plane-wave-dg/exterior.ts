// What stands for the space outside the domain. It is loaded for a problem that lets waves out.
export { enclosingCircle, withArcs } from '../engine/circle.js';
export { dtnBoundary, findDtnCircle } from './dtn.js';
export { farFieldPattern } from './far-field-pattern.js';
