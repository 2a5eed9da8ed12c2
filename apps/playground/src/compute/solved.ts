import type { Solution } from '@undula/core';
import { solve } from '@undula/methods';
import { warningOf, withProblem } from './open.js';
import type { JobContext, Message, Source } from './protocol.js';

const SNAPSHOTS = 61;

export interface Solved {
  readonly solution: Solution;
  readonly warnings: readonly Message[];
}

let last: (Solved & { readonly source: Source }) | undefined;

function isSame(a: Source, b: Source): boolean {
  const hasEqual = ([name, bytes]: [string, Uint8Array]): boolean => {
    const other = b.files.get(name);
    return other?.length === bytes.length && bytes.every((byte, i) => byte === other[i]);
  };
  return a.text === b.text && a.files.size === b.files.size && [...a.files].every(hasEqual);
}

/** The last solution is kept for its plots and files. Snapshots are not, so to see them a march is run again. */
export async function solved(
  source: Source,
  context: JobContext,
  onSnapshot?: (snapshot: Solution) => Promise<void>,
): Promise<Solved> {
  if (last && isSame(last.source, source) && !(onSnapshot && last.solution.time !== undefined)) return last;
  return withProblem(source, context, async ({ problem, options, named, work, warnings, locate }) => {
    const film = onSnapshot &&
      problem.duration !== undefined && {
        output: { ...options.output, snapshots: SNAPSHOTS },
        onSnapshot,
      };
    const solution = await solve(problem, { ...options, ...film, ...work, method: named });
    last = { source, solution, warnings: [...warnings, ...solution.warnings.map(locate)].map(warningOf) };
    return last;
  });
}
