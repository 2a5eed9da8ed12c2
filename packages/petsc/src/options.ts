import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { InputError, suggestName } from '@undula/base';
import { findLibrary, missingLibrary } from './installation.js';

export interface PetscOptions {
  /** The number of MPI processes. 1 by default. */
  readonly ranks?: number;
  /** The command that starts them, to which `-n RANKS` is added: `['mpirun', '--hostfile', 'hosts']` or `['srun']`. */
  readonly launcher?: readonly string[];
  /** A folder that every rank can reach. The temporary one by default, and the working folder with a `launcher`. */
  readonly workFolder?: string;
  /** The path of a complex PETSc with MUMPS and 32-bit indices. By default UNDULA_PETSC_LIBRARY, or else Debian's. */
  readonly library?: string;
  /** Further words for PETSc's options database, such as `['-mat_mumps_icntl_22', '1']`. */
  readonly options?: readonly string[];
}

export interface Settings extends Required<PetscOptions> {
  readonly isLocal: boolean;
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isWords = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const RULES: Record<keyof PetscOptions, [(value: unknown) => boolean, string]> = {
  ranks: [(value) => Number.isInteger(value) && (value as number) >= 1, 'a whole number of at least 1'],
  launcher: [(value) => isWords(value) && (value as string[]).length > 0, 'a command, as a list of words'],
  workFolder: [isText, 'a path'],
  library: [isText, 'a path'],
  options: [isWords, 'a list of words'],
};

export function readOptions(given: PetscOptions): Settings {
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(RULES, key))
      throw new InputError('unknown-key', `There is no option "${key}".`, {
        path: [key],
        fix: suggestName(key, Object.keys(RULES)),
      });
    const [isValid, expected] = RULES[key as keyof PetscOptions];
    if (value !== undefined && !isValid(value))
      throw new InputError('invalid-value', `Expected ${expected}.`, { path: [key] });
  }
  const { ranks = 1, launcher, workFolder = launcher ? '.' : tmpdir(), library = findLibrary(), options = [] } = given;
  if (library === undefined) throw missingLibrary('No complex PETSc library was found.');
  return {
    ranks,
    launcher: launcher ?? ['mpirun'],
    workFolder: resolve(workFolder),
    library,
    options,
    isLocal: !launcher,
  };
}
