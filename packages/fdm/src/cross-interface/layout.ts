// The blocks, sides and unknowns of a problem on one grid.
import { InputError } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { type Datum, formatPosition, jumpBetween, type Zone } from '@undula/core/method';
import type { BlockAxis } from '../grid/block-axis.js';
import { type Blocks, blockValues, findBlocks, middles } from '../grid/blocks.js';
import { allData } from '../grid/resolution.js';
import { readSides, type Side } from '../grid/sides.js';
import { linesOf, type SquareGrid } from '../grid/square-grid.js';

export interface Layout extends Blocks {
  readonly grid: SquareGrid;
  /** By block. */
  readonly diffusivity: Float64Array;
  readonly sides: readonly Side[];
  /** The first and last grid line of each axis that has unknowns. */
  readonly first: readonly number[];
  readonly last: readonly number[];
  /** For each axis and grid line, its last copy: on an interface, that of the block above. */
  readonly copyOf: readonly Int32Array[];
  readonly isAligned: boolean;
  /** No side fixes the level of the solution. */
  readonly floats: boolean;
}

function lastCopies({ lineOf }: BlockAxis): Int32Array {
  const copies = new Int32Array(lineOf[lineOf.length - 1] + 1);
  for (let copy = 0; copy < lineOf.length; copy++) copies[lineOf[copy]] = copy;
  return copies;
}

export function makeLayout(problem: DiffusionProblem, grid: SquareGrid): Layout {
  const blocks = findBlocks(problem, grid, allData(problem));
  const diffusivity = blockValues(problem.diffusivity, blocks);
  const bad = diffusivity.findIndex((value) => !(value > 0));
  if (bad >= 0) {
    const [x, y] = blocks.axes.map(middles);
    const reason = `The diffusivity is ${diffusivity[bad]} at ${formatPosition([x[bad % x.length], y[Math.floor(bad / x.length)]])}.`;
    throw new InputError('out-of-range', reason, {
      path: ['diffusivity'],
      fix: 'Make it positive, such as 1e-12 of the rest.',
    });
  }
  const sides = readSides(problem, linesOf(grid));
  const fixed = sides.map(({ condition }) => Number(condition.kind === 'dirichlet'));
  return {
    ...blocks,
    grid,
    diffusivity,
    sides,
    first: [fixed[0], fixed[2]],
    last: [grid.cells[0] - fixed[1], grid.cells[1] - fixed[3]],
    copyOf: blocks.axes.map(lastCopies),
    isAligned: blocks.axes.every(({ places }) => places.every(Number.isInteger)),
    floats: !fixed.includes(1),
  };
}

/** Evaluate both with `normal`; then `sign` times the value, and the flux, are the second side's minus the first's. */
export interface OrientedJump {
  readonly value: Datum;
  readonly flux: Datum;
  readonly normal: number[];
  readonly sign: number;
}

/** The jump on moving from one zone into another, along an axis in the given `direction`. */
export type JumpFinder = (from: Zone, to: Zone, axis: number, direction: number) => OrientedJump | undefined;

export function jumpFinder({ jumps }: DiffusionProblem): JumpFinder {
  // Jumps derived from `exact` are formulas, which are compiled once for each pair of zones.
  const known = new Map<Zone, Map<Zone, ReturnType<typeof jumpBetween>>>();
  return (from, to, axis, direction) => {
    if (from === to || jumps.length === 0) return undefined;
    const byTarget = known.get(from) ?? new Map<Zone, ReturnType<typeof jumpBetween>>();
    known.set(from, byTarget);
    if (!byTarget.has(to)) byTarget.set(to, jumpBetween(jumps, from, to));
    const jump = byTarget.get(to);
    if (!jump) return undefined;
    const sign = jump.reversed ? -1 : 1;
    return {
      value: jump.value,
      flux: jump.flux,
      sign,
      normal: axis === 0 ? [sign * direction, 0] : [0, sign * direction],
    };
  };
}

/** The piece of an interface between two neighbouring blocks. */
export interface Segment {
  /** The axis of its normal, its stop on that axis, and its block along the other. */
  readonly axis: number;
  readonly stop: number;
  readonly block: number;
  /** From the lower side to the upper. */
  readonly jump: OrientedJump;
}

/** Those that have a jump. */
export function jumpSegments(problem: DiffusionProblem, { counts, zone }: Layout): Segment[] {
  const segments: Segment[] = [];
  const find = jumpFinder(problem);
  for (const axis of problem.jumps.length > 0 ? [0, 1] : []) {
    for (let stop = 1; stop < counts[axis]; stop++) {
      for (let block = 0; block < counts[1 - axis]; block++) {
        const [from, to] = [stop - 1, stop].map((layer) => (axis === 0 ? zone(layer, block) : zone(block, layer)));
        const jump = find(from, to, axis, 1);
        if (jump) segments.push({ axis, stop, block, jump });
      }
    }
  }
  return segments;
}
