import type { JobPlan } from './job.js';
import { requirePlainData } from './plain-data.js';
import type { Thread } from './task.js';

/** A job on one thread, which needs nothing of the pool. Without an `order`, items are taken as they are numbered. */
export async function runAlone(plan: JobPlan, count: number, order: Int32Array | undefined): Promise<unknown[]> {
  const { phase, rounds, onResult } = plan;
  let done = 0;
  const thread: Thread = {
    index: 0,
    count: 1,
    get due() {
      return phase?.due ?? false;
    },
    async pause() {
      if (phase?.due) await phase.report(plan.progress?.() ?? done / Math.max(1, rounds * count));
    },
    transfer() {},
    divisible: (body) => async (parts, numbers) => {
      const values = Float64Array.from(numbers);
      for (let part = 0; part < parts; part++) body(part, values);
    },
  };
  const body = plan.module.tasks[plan.task](plan.input as never, plan.shared as never, thread);
  const results = new Array<unknown>(count);
  for (let round = 0; round < rounds; round++) {
    results.fill(undefined);
    plan.duringRound?.(round);
    const isDone = new Uint8Array(count);
    for (let step = 0, delivered = 0; step < count; step++, done++) {
      if (thread.due) await thread.pause();
      const item = order ? order[step] : step;
      const result = body(item, round);
      results[item] = result instanceof Promise ? await result : result;
      if (results[item] !== undefined) requirePlainData(results[item], 'result');
      isDone[item] = 1;
      for (; onResult && isDone[delivered]; results[delivered++] = undefined) {
        if (results[delivered] !== undefined) onResult(results[delivered], delivered);
      }
    }
    if ((await plan.afterRound?.(round)) === false) break;
  }
  return onResult || rounds === 0 ? [] : results;
}
