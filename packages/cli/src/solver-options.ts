import { defaultMemoryLimit, InputError } from '@undula/base';
import type { SolveOptions } from '@undula/core';
import type { OptionDefinition } from './command.js';
import { oneOf, wholeNumber } from './options.js';

export interface SolverFlags {
  readonly solver?: 'multifrontal' | 'petsc';
  readonly ranks?: number;
  readonly launcher?: string;
  readonly workFolder?: string;
}

export const solverOptions: readonly OptionDefinition[] = [
  {
    flags: '--solver <name>',
    description: 'for sparse systems: multifrontal (built in) or petsc',
    parse: oneOf(['multifrontal', 'petsc']),
  },
  { flags: '--ranks <count>', description: 'with petsc: the number of MPI processes', parse: wholeNumber(1, 100_000) },
  {
    flags: '--launcher <command>',
    description: 'with petsc: what starts them, such as "mpirun --hostfile hosts" or "srun"',
  },
  { flags: '--work-folder <path>', description: 'with petsc: a folder that all the ranks can reach' },
];

/** The words of a command, which may be quoted. No shell sees them. */
function words(command: string): string[] {
  return (command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

export async function readSolverFlags({
  solver,
  ranks,
  launcher,
  workFolder,
}: SolverFlags): Promise<Pick<SolveOptions, 'solver' | 'memoryLimit'>> {
  if (solver !== 'petsc') {
    if ((ranks ?? launcher ?? workFolder) === undefined) return {};
    throw new InputError('unused-option', '--ranks, --launcher and --work-folder are for PETSc.', {
      fix: 'Add --solver petsc.',
    });
  }
  const { petscSolver } = await import('@undula/petsc').catch((cause: unknown) => {
    throw new InputError('missing-library', 'The package @undula/petsc is not installed.', {
      path: ['--solver'],
      fix: 'Install it beside the command, or run from a checkout.',
      cause,
    });
  });
  const backend = petscSolver({ ranks, launcher: launcher === undefined ? undefined : words(launcher), workFolder });
  // Ranks on other hosts bring their own memory.
  return launcher === undefined
    ? { solver: backend }
    : { solver: backend, memoryLimit: defaultMemoryLimit() * (ranks ?? 1) };
}
