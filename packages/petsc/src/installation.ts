import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, join } from 'node:path';
import { InputError } from '@undula/base';

const INSTALL =
  'On Debian or Ubuntu: apt-get install libpetsc-complex-dev openmpi-bin. Elsewhere, set UNDULA_PETSC_LIBRARY to a complex PETSc with MUMPS.';

export function missingLibrary(reason: string): InputError {
  return new InputError('missing-library', reason, { fix: INSTALL });
}

export function missingLauncher(command: string, cause: string): InputError {
  const reason = `The launcher "${command}" cannot be run: ${cause}.`;
  if (basename(command) === 'mpirun') return missingLibrary(reason);
  return new InputError('missing-library', reason, { fix: 'Give its full path, or leave it out to use mpirun here.' });
}

function entries(folder: string): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
    : [];
}

export function findLibrary(): string | undefined {
  if (process.env.UNDULA_PETSC_LIBRARY) return process.env.UNDULA_PETSC_LIBRARY;
  const folders = entries('/usr/lib').filter((path) => /-linux-gnu\w*$/.test(path));
  return folders.flatMap(entries).find((path) => /\/libpetsc_complex\.so[.\d]*$/.test(path));
}

/** Whether a complex PETSc and `mpirun` are where `petscSolver` looks by default. */
export function isPetscInstalled(): boolean {
  const library = findLibrary();
  const hasLauncher = (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'mpirun')));
  return library !== undefined && existsSync(library) && hasLauncher;
}

export function rankProgram(): string {
  return join(dirname(createRequire(import.meta.url).resolve('@undula/petsc/package.json')), 'dist', 'rank.js');
}
