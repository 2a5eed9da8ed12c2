// The files that a problem file names: its mesh, and its tables.
import { type FileLocation, InputError, type KeyPath, nearestName, underPath, type Warning } from '@undula/base';
import { schema } from '@undula/core/method';
import { type Mesh, withCircles } from '@undula/mesh';
import { quote } from '../text/quote.js';
import { isMap, type PlainMap } from './tree.js';

/** Fetches a mesh or a table that a problem file names. */
export type ReadFile = (path: string) => Uint8Array | string | Promise<Uint8Array | string>;

/** No formula ends like a file's extension, so a region may still be called `table`. */
const FILE_NAME = /\.[a-z]{2,4}$/i;

function besideFile(file: string | undefined, written: string): string {
  const path = written.replaceAll('\\', '/');
  if (file === undefined || /^(\/|[a-z][a-z\d+.-]*:\/)/i.test(path)) return path;
  return file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1) + path.replace(/^\.\//, '');
}

export class LinkedFiles {
  readonly warnings: Warning[] = [];
  readonly paths: string[] = [];
  private readonly tables: { path: KeyPath; locate: (within: KeyPath) => FileLocation }[] = [];

  constructor(
    private readonly file: string | undefined,
    private readonly readFile: ReadFile | undefined,
  ) {}

  /** The same keys, with the content of each file in place of its path. */
  async resolve({ domain, constants, ...data }: PlainMap): Promise<PlainMap> {
    const isFile = isMap(domain) && domain.file !== undefined;
    const resolved = { domain: isFile ? await this.mesh(domain) : domain, constants };
    return { ...resolved, ...((await this.withTables(data, [])) as PlainMap) };
  }

  /** Where a key path leads, if that is into a table's file. */
  locate(path: KeyPath): FileLocation | undefined {
    const table = this.tables.find((t) => path.length > t.path.length && t.path.every((key, i) => key === path[i]));
    return table?.locate(path.slice(table.path.length));
  }

  private async read(written: string, path: KeyPath): Promise<[Uint8Array | string, string]> {
    const file = besideFile(this.file, written);
    this.paths.push(file);
    if (!this.readFile) {
      throw new InputError('unreadable-file', `There is no way to open ${quote(file)}.`, {
        path,
        fix: 'Give the option "readFile", or use readProblemFile from @undula/io/node.',
      });
    }
    try {
      return [await this.readFile(file), file];
    } catch (error) {
      if (error instanceof InputError) throw error.with({ path, location: undefined });
      const reason = `${quote(file)} cannot be read${error instanceof Error ? `: ${error.message}` : ''}.`;
      throw new InputError('unreadable-file', reason, { path, fix: 'Check the path.', cause: error });
    }
  }

  private async mesh({ file: written, circles = [], ...others }: PlainMap): Promise<Mesh> {
    const path = ['domain', 'file'];
    if (typeof written !== 'string' || written === '') {
      throw new InputError('wrong-type', 'Expected the path of a mesh file.', { path, fix: 'Write file: part.msh.' });
    }
    const [other] = Object.keys(others);
    if (other !== undefined) {
      throw new InputError('unknown-key', `A domain from a mesh file takes no ${quote(other)}.`, {
        path: ['domain', other],
        fix: nearestName(other, ['circles']) ? 'Did you mean "circles"?' : 'Remove it, or remove "file".',
      });
    }
    const names = underPath(['domain', 'circles'], () => schema.list(schema.name()).parse(circles));
    const [content, file] = await this.read(written, path);
    const { parseMesh } = await import('../mesh-files/parse-mesh.js');
    const mesh = parseMesh(content, { file, onWarning: (warning) => this.warnings.push({ ...warning, path }) });
    return underPath(['domain', 'circles'], () => withCircles(mesh, names));
  }

  private async withTables(value: unknown, path: KeyPath): Promise<unknown> {
    if (typeof value !== 'object' || value === null) return value;
    if (isMap(value) && typeof value.table === 'string' && FILE_NAME.test(value.table)) {
      const [content, file] = await this.read(value.table, [...path, 'table']);
      const { parseDataTable } = await import('../tables/data-table.js');
      const { table, locate } = parseDataTable(content, file, value.column);
      this.tables.push({ path: [...path, 'table'], locate });
      return { ...value, table };
    }
    const isList = Array.isArray(value);
    const copy = (isList ? [...(value as unknown[])] : { ...value }) as PlainMap;
    for (const [key, part] of Object.entries(copy)) {
      if (typeof part === 'object') copy[key] = await this.withTables(part, [...path, isList ? Number(key) : key]);
    }
    return copy;
  }
}
