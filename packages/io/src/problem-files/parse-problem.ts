import { type FileLocation, InputError, type KeyPath, UndulaError, type Warning } from '@undula/base';
import { createProblem, type Problem } from '@undula/core';
import { fileLimits, requireSize } from '../limits.js';
import { plainText } from '../text/lines.js';
import { readJson } from './json.js';
import {
  type FileSolveOptions,
  type MethodSettings,
  problemKeys,
  readMethod,
  readOptions,
  requireKnownVersion,
} from './keys.js';
import { LinkedFiles, type ReadFile } from './linked-files.js';
import { applyOverrides } from './overrides.js';
import { isMap, placeOf, type Tree } from './tree.js';

/** The options of `parseProblemFile`. */
export interface ParseProblemOptions {
  /** The name that messages give the file. Paths in the file are relative to it. */
  readonly file?: string;
  /** Changes of the form `key.path=value`, applied in order. */
  readonly overrides?: readonly string[];
  /** Opens a mesh or a table that the file names. The path is already joined to the folder of `file`. */
  readonly readFile?: ReadFile;
}

/** A problem file, read and checked. */
export interface ProblemFile {
  readonly problem: Problem;
  readonly method: MethodSettings | undefined;
  /** For `solve`: `mesh`, `tolerance` and whatever else the file gives. */
  readonly options: FileSolveOptions;
  /** The file as plain data, after the overrides. */
  readonly document: Readonly<Record<string, unknown>>;
  /** The paths of the mesh and the tables that it names. */
  readonly linkedFiles: readonly string[];
  /** About the files that were read. Those about the problem come with its solution. */
  readonly warnings: readonly Warning[];
  /** Gives an error or a warning the `location` of its key path. Anything else is returned as it is. */
  readonly locate: <E>(errorOrWarning: E) => E;
}

const MESH_FILE = /^\s*(\$MeshFormat|# *vtk DataFile|<\?xml|<VTKFile|MeshVersionFormatted)/i;

async function readTree(text: string, file: string | undefined): Promise<Tree> {
  if (MESH_FILE.test(text.slice(0, 200))) {
    throw new InputError('not-a-problem', 'This is a mesh, not a problem file.', {
      location: { file },
      fix: 'Name it in a problem file, as domain: { file: PATH }.',
    });
  }
  const name = file ?? '';
  const looksLikeJson = /^\s*(\/[/*]|\{\s*["“/])/.test(text);
  if (/\.json[c5]?$/i.test(name) || (looksLikeJson && !/\.ya?ml$/i.test(name))) return readJson(text, file);
  return (await import('./yaml.js')).readYaml(text, file);
}

function withLocation<E>(subject: E, find: (path: KeyPath) => FileLocation): E {
  if (subject instanceof UndulaError) {
    const concernsInput = subject.path !== undefined || subject instanceof InputError;
    return subject.location || !concernsInput ? subject : subject.with({ location: find(subject.path ?? []) });
  }
  if (subject instanceof Error || !isMap(subject) || !Array.isArray(subject.path) || subject.location) return subject;
  return { ...subject, location: find(subject.path as KeyPath) };
}

/** Reads a problem file in YAML or JSON. A fault in it is an `InputError` with the line, the cause and the fix. */
export async function parseProblemFile(
  source: string | Uint8Array,
  { file, overrides = [], readFile }: ParseProblemOptions = {},
): Promise<ProblemFile> {
  requireSize(
    'The problem file',
    source.length,
    fileLimits.problemFileBytes,
    { file },
    'Keep meshes and tables apart.',
  );
  const { value: document, place } = await readTree(plainText(source, file), file);
  if (!isMap(document)) {
    throw new InputError('not-a-problem', document === null ? 'The file is empty.' : 'The file holds no keys.', {
      location: place.locate(),
      fix: 'A problem file has lines such as "equation: helmholtz", with a space after the colon.',
    });
  }
  const linked = new LinkedFiles(file, readFile);
  const locate = <E>(subject: E): E =>
    withLocation(subject, (path) => linked.locate(path) ?? placeOf(place, path).locate());
  try {
    await applyOverrides(document, place, overrides);
    requireKnownVersion(document);
    const keys = problemKeys(document);
    const method = readMethod(document);
    const problem = createProblem(await linked.resolve(keys));
    const options = readOptions(document, problem);
    return {
      problem,
      method,
      options,
      document,
      linkedFiles: linked.paths,
      warnings: linked.warnings.map(locate),
      locate,
    };
  } catch (error) {
    throw locate(error);
  }
}
