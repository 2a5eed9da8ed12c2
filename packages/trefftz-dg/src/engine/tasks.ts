// The engine's tasks. Each equation's worker module exports them, with its own way to make a cell's functions.
import type { Task, Thread, WorkerModule } from '@undula/linalg';
import { Room } from './blocks.js';
import { BlockMaker, type BlockOrder, type TracedCell } from './cell-blocks.js';
import { orthonormalise, type SpaceData, type SpaceOrder } from './cell-space.js';
import { type Condensation, type CondensingOrder, condense } from './condensed-cell.js';
import { handOver, type PlainMatrix } from './jobs.js';
import type { CellFunctions } from './operator.js';

type SpaceTask = Task<{ orders: readonly SpaceOrder[]; filter: number | null }, unknown, SpaceData>;

/** `make` gets the `recipe` of a cell's functions. */
export function spaceTask<Recipe>(make: (recipe: Recipe) => CellFunctions): SpaceTask {
  return ({ orders, filter }) => {
    const scratch = [new Room(), new Room()] as const;
    return (item) => orthonormalise(make(orders[item].recipe as Recipe), orders[item], filter, scratch);
  };
}

export function multiplyBlocks(
  { cells, orders }: { cells: readonly TracedCell[]; orders: readonly (readonly BlockOrder[])[] },
  _shared: unknown,
  thread: Thread,
): (item: number) => PlainMatrix[] {
  const maker = new BlockMaker(cells);
  return (item) => orders[item].map((order) => handOver(maker.make(order), thread));
}

export function condenseCells(
  { orders }: { orders: readonly CondensingOrder[] },
  _shared: unknown,
  thread: Thread,
): (item: number) => Condensation {
  const maker = new BlockMaker(orders);
  const scratch = new Room();
  return (item) => condense(orders[item], maker.make({ cell: item }), scratch, (matrix) => handOver(matrix, thread));
}

export type EngineWorker = WorkerModule<{
  makeSpaces: SpaceTask;
  multiplyBlocks: typeof multiplyBlocks;
  condenseCells: typeof condenseCells;
}>;
