// Deals the tents of each level into the batches that threads take. The thread count has no say, so results never differ.
import { groupBy } from './sampling.js';
import type { TentBatches, TentPlan } from './tents.worker.js';

/** A batch of unlike tents ends at about this many multiplications, or with its level. */
const BATCH_WORK = 3e5;
/** Tents with one operator repay a call of the kernels from this number and this work on. */
const [LEAST_ALIKE, LEAST_ALIKE_WORK] = [4, 8000];
const MOST_ALIKE = 96;
/** How much faster the kernels multiply. */
const KERNEL_GAIN = 3;

/** `workOf` and `work` count multiplications. */
export function planBatches(
  { operatorAt }: TentPlan,
  levelStart: Int32Array,
  workOf: (tent: number) => number,
): { batches: TentBatches; work: number } {
  const [order, starts, isAlike]: number[][] = [[], [0], []];
  let total = 0;
  const close = (work: number, alike: boolean): void => {
    starts.push(order.length);
    isAlike.push(Number(alike));
    total += alike ? work / KERNEL_GAIN : work;
  };
  for (let level = 1; level < levelStart.length; level++) {
    const first = levelStart[level - 1];
    const unlike: number[] = [];
    for (const [at, members] of groupBy(levelStart[level] - first, (i) => operatorAt[first + i])) {
      const each = workOf(first + members[0]);
      if (at < 0 || members.length < LEAST_ALIKE || members.length * each < LEAST_ALIKE_WORK) {
        for (const i of members) unlike.push(first + i);
        continue;
      }
      const size = Math.ceil(members.length / Math.ceil(members.length / MOST_ALIKE));
      for (let from = 0; from < members.length; from += size) {
        const taken = members.slice(from, from + size);
        order.push(...taken.map((i) => first + i));
        close(taken.length * each, true);
      }
    }
    let work = 0;
    for (const [i, tent] of unlike.entries()) {
      order.push(tent);
      work += workOf(tent);
      if (work < BATCH_WORK && i + 1 < unlike.length) continue;
      close(work, false);
      work = 0;
    }
  }
  return {
    batches: { order: Int32Array.from(order), batchStart: Int32Array.from(starts), isAlike: Uint8Array.from(isAlike) },
    work: total,
  };
}

/** A batch waits for those whose coefficients it reads. Nothing is overwritten within a block. */
export function batchEdges({ scheme, tentStart }: TentPlan, { order, batchStart }: TentBatches): Int32Array {
  const { linkStart, linkBelow, elementCount } = scheme.block;
  const batchOf = new Int32Array(elementCount);
  const readBy = new Int32Array(batchStart.length).fill(-1);
  const edges: number[] = [];
  for (let batch = 0; batch + 1 < batchStart.length; batch++) {
    for (const tent of order.subarray(batchStart[batch], batchStart[batch + 1])) {
      batchOf.fill(batch, tentStart[tent], tentStart[tent + 1]);
      for (let link = linkStart[tentStart[tent]]; link < linkStart[tentStart[tent + 1]]; link++) {
        const below = linkBelow[link];
        if (below < 0 || readBy[batchOf[below]] === batch) continue;
        readBy[batchOf[below]] = batch;
        edges.push(batchOf[below], batch);
      }
    }
  }
  return Int32Array.from(edges);
}
