import { constants, type Stats } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { errorCode, fileError } from './file-errors.js';

interface Target {
  /** Past any symbolic links, which are kept. */
  readonly path: string;
  readonly existing: Stats | undefined;
}

async function writableTarget(path: string): Promise<Target> {
  const existing = await stat(path).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  });
  if (existing?.isDirectory() || /(^|[/\\])$/.test(path)) throw Object.assign(new Error(path), { code: 'EISDIR' });
  if (existing) await access(path, constants.W_OK);
  if (existing && !existing.isFile()) return { path, existing };
  const link = existing ? undefined : await readlink(path).catch(() => undefined);
  if (link !== undefined) return writableTarget(resolve(dirname(path), link));
  const real = existing ? await realpath(path) : path;
  await access(dirname(real), constants.W_OK | constants.X_OK);
  return { path: real, existing };
}

/** Throws now what writing would throw later, so that a long solve is not wasted on a mistyped folder. */
export async function requireWritable(path: string): Promise<void> {
  await writableTarget(path).catch((error: unknown) => {
    throw fileError('written', path, error);
  });
}

async function replace({ path, existing }: Target, data: string | Uint8Array): Promise<void> {
  const draft = join(dirname(path), `.undula-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const handle = await open(draft, 'wx');
  try {
    try {
      // Some file systems have no permissions to keep.
      if (existing) await handle.chmod(existing.mode).catch(() => undefined);
      await handle.writeFile(data);
      // Only an earlier file can be lost to a power cut, so only that is worth the wait for the disk.
      if (existing) await handle.datasync();
    } finally {
      await handle.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

/** Writes a file whole or not at all: after a failure, an earlier file of that name is as it was. */
export async function writeFileWhole(path: string, data: string | Uint8Array): Promise<void> {
  try {
    const target = await writableTarget(path);
    // A pipe or a device must not be replaced.
    if (target.existing && !target.existing.isFile()) await writeFile(path, data);
    else await replace(target, data);
  } catch (error) {
    throw fileError('written', path, error);
  }
}
