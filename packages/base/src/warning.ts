import type { FileLocation, KeyPath } from './errors.js';

/** A reason to doubt a result that was still delivered. */
export interface Warning {
  /** Stable, in kebab case, such as `singular-corner`. */
  readonly code: string;
  readonly message: string;
  readonly fix?: string;
  readonly path?: KeyPath;
  /** Of that key, in a problem file. */
  readonly location?: FileLocation;
  /** Where in the domain. */
  readonly position?: readonly number[];
}
