// The cross-interface scheme on one grid.
import { Phase, type WorkOptions } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { NinePointOperator } from '../grid/nine-point-operator.js';
import { IrregularLoad } from './irregular-load.js';
import { type IrregularRow, irregularRows, writeRow } from './irregular-rows.js';
import { knownValues } from './known-values.js';
import type { Layout, Segment } from './layout.js';
import type { CrossInterfaceFDMOptions } from './options.js';
import { SymmetricLoad, symmetricStencils } from './symmetric-form.js';

export class CrossInterfaceScheme {
  readonly operator: NinePointOperator;
  /** Where no side fixes the level: the unknown, in the stiffest block, whose diagonal entry is doubled, and by how much. */
  readonly anchor: { readonly unknown: number; readonly weight: number } | undefined;
  private readonly rows: IrregularRow[][];

  constructor(
    layout: Layout,
    private readonly options: CrossInterfaceFDMOptions,
  ) {
    const { first, last, diffusivity, axes, counts } = layout;
    const [nx, ny] = [0, 1].map((axis) => last[axis] - first[axis] + 1);
    const rows = irregularRows(layout, options);
    const symmetric = symmetricStencils(layout);
    const stiffest = diffusivity.reduce((best, value, block) => (value > diffusivity[best] ? block : best), 0);
    const [anchorX, anchorY] = [stiffest % counts[0], Math.floor(stiffest / counts[0])].map((block, axis) => {
      const { starts, lineOf } = axes[axis];
      return lineOf[(starts[block] + starts[block + 1]) >> 1];
    });
    this.rows = rows;
    this.anchor = layout.floats ? { unknown: anchorX + nx * anchorY, weight: 20 * diffusivity[stiffest] } : undefined;
    const stencils = (j: number, line: Float64Array): void => {
      symmetric(first[1] + j, line);
      for (const row of rows[first[1] + j]) writeRow(row, layout, line, 9 * (row.node[0] - first[0]));
      if (this.anchor && j === anchorY) line[9 * anchorX + 4] += this.anchor.weight;
    };
    const contrast = diffusivity[stiffest] / diffusivity.reduce((least, value) => Math.min(least, value));
    this.operator = { nx, ny, stencils, contrast, symmetric: rows.every(({ length }) => length === 0) };
  }

  /** `layout` is that of this `problem`, whose boundary data may differ from those that the operator was made with. */
  async load(
    problem: DiffusionProblem,
    layout: Layout,
    segments: readonly Segment[],
    work: WorkOptions,
  ): Promise<{ b: Float64Array; known: Float64Array }> {
    const phase = Phase.start('load', work);
    const exact = this.options.derivatives === 'formulas';
    const known = knownValues(layout, segments);
    const load = new SymmetricLoad(layout, exact);
    await load.addSource(problem, phase);
    load.addFluxes(segments);
    load.subtractKnown(known);
    const { nx, ny } = this.operator;
    const { first, grid } = layout;
    const irregular = new IrregularLoad(problem, layout, known, exact);
    const b = new Float64Array(nx * ny);
    for (let j = 0; j < ny; j++) {
      const start = first[0] + (grid.cells[0] + 1) * (first[1] + j);
      b.set(load.values.subarray(start, start + nx), nx * j);
      for (const row of this.rows[first[1] + j]) b[row.node[0] - first[0] + nx * j] = irregular.of(row);
      if (phase.due) await phase.report(1);
    }
    phase.finish();
    return { b, known };
  }
}

/** Adds the unknowns to the known parts of the values at the copies. */
export function addUnknowns(values: Float64Array, unknowns: Float64Array, { axes: [x, y], first, last }: Layout): void {
  const nx = last[0] - first[0] + 1;
  for (let j = 0; j < y.nodes.length; j++) {
    if (y.lineOf[j] < first[1] || y.lineOf[j] > last[1]) continue;
    const row = nx * (y.lineOf[j] - first[1]) - first[0];
    for (let i = first[0]; i < x.nodes.length && x.lineOf[i] <= last[0]; i++)
      values[i + x.nodes.length * j] += unknowns[row + x.lineOf[i]];
  }
}
