/** The keys that lead to a value in a problem or in options, such as `['boundary', 'outer', 'dirichlet']`. */
export type KeyPath = readonly (string | number)[];

/** A place in a file. Lines and columns count from 1, byte offsets from 0. */
export interface FileLocation {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

/** What an error carries besides its code and reason. */
export interface ErrorDetails {
  /** What the user can do about it, as a sentence. */
  readonly fix?: string;
  readonly path?: KeyPath;
  readonly location?: FileLocation;
  readonly cause?: unknown;
}

/** `boundary.outer.dirichlet`, or `domain.holes[0].name`. */
export function formatPath(path: KeyPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');
}

function formatLocation({ file, line, column, offset }: FileLocation): string {
  if (line === undefined) return [file, offset === undefined ? undefined : `byte ${offset}`].filter(Boolean).join(', ');
  if (file === undefined) return `line ${line}`;
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

function composeMessage(reason: string, { location, path, fix }: ErrorDetails): string {
  const place = [location && formatLocation(location), path && formatPath(path)].filter(Boolean);
  return [...place, fix ? `${reason} ${fix}` : reason].join(': ');
}

/** Every error that Undula throws on purpose. `message` joins the place, the reason and the fix. */
export class UndulaError extends Error {
  override readonly name: string = 'UndulaError';
  /** Stable, in kebab case, such as `unknown-key`. */
  readonly code: string;
  /** What is wrong, without the place and the fix. */
  readonly reason: string;
  readonly fix: string | undefined;
  readonly path: KeyPath | undefined;
  readonly location: FileLocation | undefined;

  constructor(code: string, reason: string, details: ErrorDetails = {}) {
    super(composeMessage(reason, details), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.reason = reason;
    this.fix = details.fix;
    this.path = details.path;
    this.location = details.location;
  }

  /** The same error with some details replaced, for a caller that knows the place better. */
  with(details: ErrorDetails): this {
    const { code, reason, fix, path, location, cause } = this;
    const Kind = this.constructor as new (code: string, reason: string, details: ErrorDetails) => this;
    return new Kind(code, reason, { fix, path, location, cause, ...details });
  }
}

/** The input is wrong, or asks for something that the method cannot do. */
export class InputError extends UndulaError {
  override readonly name: string = 'InputError';
}

/** The input is valid but the computation failed: a singular system, or too little memory. */
export class SolverError extends UndulaError {
  override readonly name: string = 'SolverError';
}

/** The caller's `AbortSignal` fired. `cause` is the signal's reason. */
export class AbortError extends UndulaError {
  override readonly name: string = 'AbortError';
}

/** Runs `action`, and puts `prefix` before the path of any input error that it throws or rejects with. */
export function underPath<T>(prefix: KeyPath, action: () => T): T {
  const rethrow = (error: unknown): never => {
    throw error instanceof InputError ? error.with({ path: [...prefix, ...(error.path ?? [])] }) : error;
  };
  try {
    const result = action();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}
