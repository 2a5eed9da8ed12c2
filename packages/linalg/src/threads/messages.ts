import { AbortError, type ErrorDetails, InputError, SolverError, UndulaError } from '@undula/base';
import type { ScheduleState } from './schedule.js';

/** Asks a worker to join a job. */
export interface Invitation {
  readonly job: number;
  readonly seat: number;
  readonly task: string;
  readonly input: unknown;
  readonly shared: unknown;
  readonly schedule: ScheduleState;
}

/** What a worker sends back. */
export interface Report {
  readonly job: number;
  readonly results: readonly (readonly [item: number, result: unknown])[];
  readonly failure?: { readonly item: number; readonly error: PackedError };
}

/** Cloning keeps the class of a built-in error, but not of ours. */
export type PackedError =
  | { readonly builtIn: Error }
  | {
      readonly name: string;
      readonly code: string;
      readonly reason: string;
      readonly stack?: string;
      readonly details: ErrorDetails;
    };

function cloneable(error: unknown): Error {
  try {
    return error instanceof Error ? structuredClone(error) : new Error(String(error));
  } catch {
    return new Error(String(error));
  }
}

export function packError(error: unknown): PackedError {
  if (!(error instanceof UndulaError)) return { builtIn: cloneable(error) };
  const { name, code, reason, stack, fix, path, location, cause } = error;
  const details = { fix, path, location, cause: cause === undefined ? undefined : cloneable(cause) };
  return { name, code, reason, stack, details };
}

export function unpackError(packed: PackedError): Error {
  if ('builtIn' in packed) return packed.builtIn;
  const Kind = { InputError, SolverError, AbortError }[packed.name] ?? UndulaError;
  return Object.assign(new Kind(packed.code, packed.reason, packed.details), { stack: packed.stack });
}
