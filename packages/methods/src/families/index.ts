// One file per method package. Each imports its package only inside `load`, so that a run loads what it uses.
export { trefftzDG } from './trefftz-dg.js';
