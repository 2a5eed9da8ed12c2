import { readdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError, nearestName } from '@undula/base';

const FAULTS: Readonly<Record<string, readonly [reason: string, fix: string]>> = {
  EISDIR: ['it is a folder', 'Give the path of a file.'],
  EACCES: ['permission is denied', 'Change the permissions, or use another place.'],
  EPERM: ['permission is denied', 'Change the permissions, or close the program that has it open.'],
  EBUSY: ['it is in use', 'Close the program that has it open.'],
  EROFS: ['the disk is read-only', 'Use another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or use another place.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or use another place.'],
  ENOTDIR: ['a part of its path is not a folder', 'Check the path.'],
  ELOOP: ['its symbolic links form a loop', 'Check the links.'],
  ENAMETOOLONG: ['its name is too long', 'Use a shorter one.'],
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const shown = (path: string): string => `"${path.slice(0, 500).replace(/\p{Cc}/gu, ' ')}"`;

/** The reason names the file. The empty location keeps `ProblemFile.locate` from pointing to another. */
export function fileError(action: 'read' | 'written', path: string, cause: unknown): InputError {
  const code = errorCode(cause) ?? '';
  const [reason, fix] =
    code === 'ENOENT'
      ? ['its folder does not exist', 'Create the folder first.']
      : (FAULTS[code] ?? [`the system reports ${code || String(cause)}`, 'Check the path.']);
  const kind = action === 'read' ? 'unreadable-file' : 'unwritable-file';
  return new InputError(kind, `${shown(path)} cannot be ${action}: ${reason}.`, { location: {}, fix, cause });
}

export async function missingFile(path: string): Promise<InputError> {
  const nearest = nearestName(basename(path), await readdir(dirname(path)).catch(() => []));
  const fix = nearest && nearest !== basename(path) ? `Did you mean ${shown(nearest)}?` : 'Check the path.';
  return new InputError('missing-file', `There is no file ${shown(path)}.`, { location: {}, fix });
}
