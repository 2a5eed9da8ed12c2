import type { Thread } from '../../threads/task.js';
import { Eliminator } from './eliminator.js';
import type { Records } from './factor-store.js';
import type { EliminationPlan, EliminationState } from './plan.js';

export function eliminateSegments(
  plan: EliminationPlan,
  state: EliminationState,
  thread: Thread,
): (segment: number) => Promise<Records | null> {
  const eliminator = new Eliminator(plan, state, thread);
  return async (segment) => {
    const records = await eliminator.run(segment);
    for (const run of records?.runs ?? []) thread.transfer(run.buffer);
    return records;
  };
}
