export { main } from './main.js';
export { type RunOptions, run } from './run.js';
export type { OutputStream, Streams } from './terminal/terminal.js';
