// The four sides of the rectangle, and their Dirichlet values.
import type { DiffusionProblem, Problem, Support } from '@undula/core';
import { type Condition, facetConditions, gridBlocks } from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { samplingNodes } from './block-axis.js';
import type { Blocks } from './blocks.js';
import { tensorPoints } from './derivatives.js';
import { coarsestGrid } from './square-grid.js';

export interface Side {
  /** The axis of its normal. */
  readonly axis: 0 | 1;
  readonly isUpper: boolean;
  readonly normal: readonly number[];
  readonly condition: Extract<Condition, { value: unknown }>;
}

/** In the order xmin, xmax, ymin, ymax. */
export function readSides(problem: DiffusionProblem, lines: readonly Float64Array[]): Side[] {
  const { mesh } = gridBlocks(problem, lines);
  const conditions = facetConditions(problem, mesh);
  return ['xmin', 'xmax', 'ymin', 'ymax'].map((name, k) => {
    const sign = k % 2 === 1 ? 1 : -1;
    return {
      axis: k < 2 ? 0 : 1,
      isUpper: sign > 0,
      normal: k < 2 ? [sign, 0] : [0, sign],
      condition: conditions[mesh.boundaries.get(name)?.[0] ?? -1] as Side['condition'],
    };
  });
}

/** Writes each block's Dirichlet values into an array over the copies. A corner of two such sides takes their mean. */
export function setDirichletValues(values: Float64Array, sides: readonly Side[], { axes, counts, zone }: Blocks): void {
  const strides = [1, axes[0].nodes.length];
  for (const { axis, isUpper, normal, condition } of sides) {
    if (condition.kind !== 'dirichlet') continue;
    const along = axes[1 - axis];
    const copy = isUpper ? axes[axis].nodes.length - 1 : 0;
    const [position, layer] = [[axes[axis].nodes[copy]], axes[axis].blockOf[copy]];
    const isShared = (at: number): boolean =>
      axis === 1 && (at === 0 || at === strides[1] - 1) && sides[at === 0 ? 0 : 1].condition.kind === 'dirichlet';
    for (let block = 0; block < counts[1 - axis]; block++) {
      const nodes = samplingNodes(along, block);
      const points = axis === 0 ? tensorPoints(position, nodes, normal) : tensorPoints(nodes, position, normal);
      const datum = condition.value.in(axis === 0 ? zone(layer, block) : zone(block, layer));
      datum.evaluateReal(points).forEach((value, k) => {
        const at = along.starts[block] + k;
        const entry = copy * strides[axis] + at * strides[1 - axis];
        values[entry] = isShared(at) ? (values[entry] + value) / 2 : value;
      });
    }
  }
}

export function refusal(reason: string, key: string, fix?: string): Support {
  return { supported: false, reason, path: key.split('.'), fix };
}

/** What both diffusion methods ask of a problem. `kinds` are the conditions that the method has. */
export function supportsRectangle(problem: Problem, kinds: readonly string[]): Support {
  if (problem.equation !== 'diffusion') return refusal(`It solves diffusion, not ${problem.equation}.`, 'equation');
  const { domain, reaction, pointSources, boundary } = problem;
  if (domain instanceof Mesh || domain.box?.length !== 2 || domain.holes?.length || domain.inclusions?.length)
    return refusal(
      'It needs a two-dimensional box without holes or inclusions.',
      'domain',
      'Place interfaces with "cuts".',
    );
  if (!coarsestGrid(problem)) {
    const [width, height] = domain.box.map(([low, high]) => high - low);
    const step = Math.min(width, height) / 64;
    const [x, y] = [width, height].map((side) => Math.round(side / step));
    const fix = `The nearest grid that works is "cells: [${x}, ${y}]", on sides of ${x * step} and ${y * step}.`;
    return refusal(
      `It needs square cells, and the sides ${width} and ${height} are no multiples of one size.`,
      'domain',
      fix,
    );
  }
  if (!reaction.isZero) return refusal('It has no reaction term.', 'reaction');
  if (pointSources.length > 0)
    return refusal('It takes no point sources.', 'pointSources', 'Spread them into "source".');
  for (const { kind, path } of boundary.values()) {
    if (!kinds.includes(kind))
      return { supported: false, reason: `It takes ${kinds.join(' and ')} conditions, not ${kind}.`, path };
  }
  return { supported: true };
}
