import type { Method, Problem, SolveOptions } from '@undula/core';

/** Makes a method. It must work without options, and accept what the method's `optionsSchema` returns. */
export type MethodFactory = (options?: never) => Method;

/** What is asked for, besides the problem. */
export interface RankRequest extends Pick<SolveOptions, 'mesh'> {
  /** Whether the solution's far field will be read. */
  readonly farField?: boolean;
}

/** What the catalogue knows of a method before its package is loaded. */
export interface MethodEntry {
  /** As written in problem files. */
  readonly name: string;
  /** One line: what it is and, after a colon, which problems it suits. */
  readonly summary: string;
  readonly equations: readonly string[];
  /**
   * Its place in the automatic choice, lowest first: 10 for a special solver that beats all others where it fits,
   * 20 for the best general method of an equation, 30 for a slower one, 40 for a last resort. Equal ranks are decided
   * by estimated work. A function lets the place depend on the problem, and spares loading a method that cannot fit.
   */
  readonly rank: number | ((problem: Problem, request: RankRequest) => number);
  load(): Promise<MethodFactory>;
}

/** What every function that looks methods up takes. */
export interface CatalogueOptions {
  /** Further methods. One that has the name of a built-in method replaces it. */
  readonly methods?: readonly MethodEntry[];
}
