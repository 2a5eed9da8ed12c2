import { UndulaError } from '@undula/base';
import { createProblem, type Problem } from '@undula/core';
import { type SolveOptions, solve } from '@undula/methods';
import { diffusion1D, diffusion2D } from './diffusion.js';
import { Draw, type Kind } from './draw.js';
import { helmholtz1D, helmholtz2D, helmholtz3D } from './helmholtz.js';
import { miscible, schrodinger, wave } from './marching.js';
import { elastic, plate } from './solids.js';

const groups: [group: string, equation: string, kinds: Record<string, Kind>][] = [
  ['Helmholtz, 1D', 'helmholtz', helmholtz1D],
  ['Helmholtz, 2D', 'helmholtz', helmholtz2D],
  ['Helmholtz, 3D', 'helmholtz', helmholtz3D],
  ['Diffusion, 1D', 'diffusion', diffusion1D],
  ['Diffusion, 2D', 'diffusion', diffusion2D],
  ['Elastic', 'elastic', elastic],
  ['Wave', 'wave', wave],
  ['Plate', 'plate', plate],
  ['Schrödinger', 'schrodinger', schrodinger],
  ['Miscible displacement', 'miscible-displacement', miscible],
];

const kinds = groups.flatMap(([group, equation, members]) =>
  Object.entries(members).map(([name, make]) => ({ group, equation, name, make })),
);

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** This many seeds in a row hold every kind of problem at every tolerance. */
export const FAMILY_SIZE: number = kinds.length * TOLERANCES.length;

export interface Member {
  readonly seed: number;
  readonly group: string;
  readonly name: string;
  readonly problem: Problem;
  readonly tolerance: number;
}

export interface Trial extends Member {
  /** The method that gave the result, or the code of the error that was thrown. */
  readonly outcome: string;
  readonly reportsSuccess: boolean;
  readonly estimate: number;
  readonly error: number;
  readonly cpuSeconds: number;
  /** What limited a run that missed its tolerance, or why it gave no result. */
  readonly remark: string;
}

export function member(seed: number): Member {
  const index = seed % kinds.length;
  const { group, equation, name, make } = kinds[index];
  const draw = new Draw(seed);
  const definition = { equation, constants: { L: draw.length, A: draw.amplitude }, ...make(draw) };
  const tolerance = TOLERANCES[(index + Math.floor(seed / kinds.length)) % TOLERANCES.length];
  return { seed, group, name, problem: createProblem(definition as never), tolerance };
}

/** Solves with the tolerance alone: no method, mesh or degree. */
export async function runTrial(drawn: Member, limits: SolveOptions): Promise<Trial> {
  const start = process.cpuUsage();
  const spent = (): number => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  try {
    const u = await solve(drawn.problem, { tolerance: drawn.tolerance, ...limits });
    const cpuSeconds = spent();
    const [estimate, error] = [u.errorEstimate ?? NaN, u.errors().relativeL2];
    const remark = u.warnings.find(({ code }) => code === 'tolerance-not-met')?.message ?? '';
    const reportsSuccess = u.toleranceMet === true;
    return { ...drawn, outcome: u.method, reportsSuccess, estimate, error, cpuSeconds, remark };
  } catch (error) {
    if (!(error instanceof UndulaError)) throw error;
    const failure = { outcome: error.code, remark: error.reason, cpuSeconds: spent() };
    return { ...drawn, ...failure, reportsSuccess: false, estimate: NaN, error: NaN };
  }
}
