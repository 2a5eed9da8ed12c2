import { type FileHandle, open } from 'node:fs/promises';
import { InputError } from '@undula/base';
import type { Problem } from '@undula/core';
import type { Mesh } from '@undula/mesh';
import { fileLimits, requireSize } from '../limits.js';
import type { ParseMeshOptions } from '../mesh-files/parse-mesh.js';
import { type ParseProblemOptions, type ProblemFile, parseProblemFile } from '../problem-files/parse-problem.js';
import type { PointList } from '../tables/points.js';
import { errorCode, fileError, missingFile } from './file-errors.js';

export { requireWritable, writeFileWhole } from './write-whole.js';

/** A pipe does not tell its size beforehand. */
async function readStream(handle: FileHandle, requireFits: (bytes: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (let size = 0; ;) {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(1 << 16), 0, 1 << 16, null);
    if (bytesRead === 0) return Buffer.concat(chunks);
    size += bytesRead;
    requireFits(size);
    chunks.push(buffer.subarray(0, bytesRead));
  }
}

async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  const requireFits = (bytes: number): void => requireSize(`The file "${path}"`, bytes, limit, {});
  let handle: FileHandle | undefined;
  try {
    handle = await open(path);
    const stats = await handle.stat();
    if (!stats.isFile()) return await readStream(handle, requireFits);
    requireFits(stats.size);
    return await handle.readFile();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw errorCode(error) === 'ENOENT' ? await missingFile(path) : fileError('read', path, error);
  } finally {
    await handle?.close();
  }
}

/** Reads a problem file, with the mesh and the tables that it names. */
export async function readProblemFile(
  path: string,
  { overrides }: Pick<ParseProblemOptions, 'overrides'> = {},
): Promise<ProblemFile> {
  const readFile = (linked: string): Promise<Uint8Array> => readBytes(linked, fileLimits.meshFileBytes);
  return parseProblemFile(await readBytes(path, fileLimits.problemFileBytes), { file: path, overrides, readFile });
}

/** Reads a mesh in any format of `parseMesh`. */
export async function readMesh(path: string, { onWarning }: Pick<ParseMeshOptions, 'onWarning'> = {}): Promise<Mesh> {
  const bytes = await readBytes(path, fileLimits.meshFileBytes);
  return (await import('../mesh-files/parse-mesh.js')).parseMesh(bytes, { file: path, onWarning });
}

/** Reads the points at which to evaluate a problem's solution, as `parsePoints` does. */
export async function readPoints(path: string, problem: Problem): Promise<PointList> {
  const bytes = await readBytes(path, fileLimits.textBytes);
  return (await import('../tables/points.js')).parsePoints(bytes, problem, { file: path });
}
