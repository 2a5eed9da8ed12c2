// Right-hand sides.
import { InputError } from '@undula/base';
import { type Data, type Datum, formatPosition, gridInterval } from '@undula/core/method';
import { gaussLegendre } from '@undula/functions';
import { densitySize } from './aperture.js';
import { type Axis, elementOf, legendre } from './axis.js';
import { type Cavity, type Side, WALLS } from './cavity.js';
import { type Grid, sample } from './grid.js';

const MOST_HALVINGS = 36;
const MOST_PANELS = 4096;

/**
 * ∫ f P_n on each cell, laid out as a density. Panels are halved until the sums settle, since data on a side may jump,
 * peak below a near source, or be logarithmic at its ends.
 */
export function legendreMoments(axis: Axis, f: (positions: Float64Array, cell: number) => Float64Array): Float64Array {
  const moments = new Float64Array(2 * densitySize(axis));
  for (let c = 0; c < axis.cells; c++) {
    const size = axis.degrees[c] + 1;
    const { points, weights } = gaussLegendre(size + 5);
    const p = new Float64Array(size);
    let scale = 0;
    const integrate = (low: number, high: number): Float64Array => {
      const ts = points.map((t) => low + ((high - low) * (t + 1)) / 2);
      const values = f(
        ts.map((t) => axis.position(c, t)),
        c,
      );
      const sums = new Float64Array(2 * size);
      for (let q = 0; q < ts.length; q++) {
        legendre(size - 1, ts[q], p);
        const weight = (weights[q] * (high - low)) / 2;
        scale = Math.max(scale, (high - low) * Math.hypot(values[2 * q], values[2 * q + 1]));
        for (let e = 0; e < sums.length; e++) sums[e] += weight * p[e >> 1] * values[2 * q + (e & 1)];
      }
      return sums;
    };
    const start = 2 * (axis.offsets[c] + c);
    const resolvable =
      (2e3 * Number.EPSILON * Math.max(Math.abs(axis.lines[c]), Math.abs(axis.lines[c + 1]))) / axis.width(c);
    const panels = [{ low: -1, high: 1, sums: integrate(-1, 1) }];
    for (const { low, high, sums } of panels) {
      const middle = (low + high) / 2;
      const halves = [
        [low, middle],
        [middle, high],
      ].map(([from, to]) => ({ low: from, high: to, sums: integrate(from, to) }));
      const finer = sums.map((_, e) => halves[0].sums[e] + halves[1].sums[e]);
      const isSettled = finer.every((value, e) => Math.abs(value - sums[e]) <= Math.max(1e-11, resolvable) * scale);
      const isLast =
        high - low < Math.max(2 ** -MOST_HALVINGS, 8 * resolvable) || panels.length * axis.cells > 64 * MOST_PANELS;
      if (isSettled || isLast)
        for (const [e, value] of finer.entries()) moments[start + e] += (value * axis.width(c)) / 2;
      else panels.push(...halves);
    }
  }
  return moments;
}

/** The moments of a datum on a side. */
export function sideMoments(grid: Grid, cavity: Cavity, side: Side, data: Data | Datum): Float64Array {
  const axis = grid.axisOf(side);
  return legendreMoments(axis, (positions, cell) =>
    sample(
      'in' in data ? data.in(grid.blocks.zoneOn(side, axis.position(cell, 0))) : data,
      cavity.onSide(side, positions),
    ),
  );
}

export function addOnSide(grid: Grid, side: Side, values: Float64Array, load: Float64Array): void {
  for (let e = 0; e < values.length; e++) load[2 * grid.nodeOn(side, e >> 1) + (e & 1)] += values[e];
}

/** Adds (f, φ), a column of cells at a time. Yields the share done. */
export function* addSource(grid: Grid, source: Data, load: Float64Array): Generator<number> {
  if (source.isZero) return;
  const { x, y, cavity } = grid;
  const more = grid.hasCurves ? 12 : 0;
  const rules = y.degrees.map((_, j) => grid.rule(y, j, more));
  const bands: { cells: number[]; ys: number[] }[] = [];
  for (let j = 0; j < y.cells; j++) {
    if (j === 0 || grid.blockOf(1, j) !== grid.blockOf(1, j - 1)) bands.push({ cells: [], ys: [] });
    bands[bands.length - 1].cells.push(j);
    bands[bands.length - 1].ys.push(...grid.rulePoints(y, j, more));
  }
  const height = 2 * y.size;
  const column = new Float64Array(height);
  for (let i = 0; i < x.cells; i++) {
    const [rule, size] = [grid.rule(x, i, more), x.degrees[i] + 1];
    for (const { cells, ys } of bands) {
      const datum = source.in(grid.zone(i, cells[0]));
      if (datum.isZero) continue;
      const { re, im } = datum.evaluate(cavity.points(grid.rulePoints(x, i, more), ys));
      const [from, to] = [2 * y.offsets[cells[0]], 2 * y.offsets[cells[cells.length - 1] + 1] + 2];
      for (let q = 0, at = 0; q < rule.count; q++) {
        column.fill(0, from, to);
        for (const j of cells) {
          const { count, weights, values } = rules[j];
          const half = y.width(j) / 2;
          for (let s = 0, e = 0; s < count; s++, at++) {
            const valueRe = half * weights[s] * re[at];
            const valueIm = im ? half * weights[s] * im[at] : 0;
            for (let node = 2 * y.offsets[j]; node <= 2 * y.offsets[j + 1]; node += 2, e++) {
              column[node] += values[e] * valueRe;
              column[node + 1] += values[e] * valueIm;
            }
          }
        }
        for (let a = 0; a < size; a++) {
          const weight = (rule.weights[q] * rule.values[q * size + a] * x.width(i)) / 2;
          for (let e = from, start = (x.offsets[i] + a) * height; e < to; e++) load[start + e] += weight * column[e];
        }
      }
    }
    yield i / x.cells;
  }
}

export function addPointSources(grid: Grid, cavity: Cavity, load: Float64Array): void {
  for (const [n, { at, strength }] of cavity.problem.pointSources.entries()) {
    const [across, down] = cavity.toFrame(at).map((position, direction) => {
      const axis = direction === 0 ? grid.x : grid.y;
      const cell = gridInterval(axis.lines, position);
      const t = (2 * (position - axis.lines[cell])) / axis.width(cell) - 1;
      if (Math.abs(t) > 1 + (1e-12 * axis.length) / axis.width(cell)) {
        throw new InputError('outside-domain', `${formatPosition(at)} is outside the cavity.`, {
          path: ['pointSources', n, 'at'],
          fix: 'A source above the ground plane is "incident: { pointSource }".',
        });
      }
      const values = new Float64Array(axis.degrees[cell] + 1);
      elementOf(axis.degrees[cell]).evaluate(t, values);
      return { first: axis.offsets[cell], values };
    });
    for (const [a, u] of across.values.entries()) {
      for (const [m, v] of down.values.entries()) {
        const node = 2 * ((across.first + a) * grid.y.size + down.first + m);
        load[node] += strength.re * u * v;
        load[node + 1] += strength.im * u * v;
      }
    }
  }
}

/** Values on all nodes that are the Dirichlet data on the walls, and zero elsewhere. Null where all are zero. */
export function wallValues(grid: Grid, cavity: Cavity): Float64Array | null {
  let values: Float64Array | null = null;
  for (const side of [...WALLS].reverse()) {
    const { kind, value } = cavity.walls[side];
    if (kind !== 'dirichlet') continue;
    const axis = grid.axisOf(side);
    if (value.isZero && !values) continue;
    values ??= new Float64Array(2 * grid.x.size * grid.y.size);
    for (let c = 0; c < axis.cells; c++) {
      const positions = elementOf(axis.degrees[c]).nodes.map((t) =>
        t === 1 ? axis.lines[c + 1] : axis.position(c, t),
      );
      const data = sample(value.in(grid.blocks.zoneOn(side, axis.position(c, 0))), cavity.onSide(side, positions));
      for (const [e, part] of data.entries())
        values[2 * grid.nodeOn(side, axis.offsets[c] + (e >> 1)) + (e & 1)] = part;
    }
  }
  return values;
}

/** Wall data that do not vanish where they meet a Dirichlet ground plane give a field of infinite energy. */
export function requireZeroAtRim(cavity: Cavity, sizes: readonly number[], field: Float64Array): void {
  for (const side of [0, 1] as const) {
    const size = sizes[side];
    if (size === 0 || field.some((value) => size <= 1e-8 * Math.abs(value))) continue;
    const place = formatPosition(cavity.onSide(side, [cavity.top]).coordinates);
    throw new InputError(
      'incompatible-data',
      `The wall's value has size ${size.toPrecision(3)} at ${place}, where it meets a ground plane on which u = 0.`,
      {
        path: cavity.walls[side].path,
        fix: 'Let it fall to zero there.',
      },
    );
  }
}
