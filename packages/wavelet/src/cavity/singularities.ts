// The lines towards which a grid is graded.
import type { Cavity, Outside } from './cavity.js';
import { sample } from './grid.js';
import type { Survey } from './survey.js';

/** Cells of size h at this position leave a relative L2 error of about h to the power `order`. */
export interface Singularity {
  readonly position: number;
  readonly order: number;
  /** Smaller cells are of no use, since the field is smooth on that scale. */
  readonly scale?: number;
}

/** Whether two Dirichlet walls give different values to their corner. */
function clashAtFloor(cavity: Cavity, { blocks }: Survey, side: 0 | 1): boolean {
  const [wall, floor] = [cavity.walls[side], cavity.walls[2]];
  if (wall.kind !== 'dirichlet' || floor.kind !== 'dirichlet') return false;
  const [x, y] = [cavity.bounds[0][side], cavity.bounds[1][0]];
  const zone = blocks.zoneAt(x, y);
  const [a, b] = [
    sample(wall.value.in(zone), cavity.onSide(side, [y])),
    sample(floor.value.in(zone), cavity.onSide(2, [x])),
  ];
  return Math.hypot(a[0] - b[0], a[1] - b[1]) > 1e-9 * Math.hypot(...a, ...b);
}

/** By axis of the frame. */
export function findSingularities(cavity: Cavity, outside: Outside, survey: Survey): Singularity[][] {
  const { problem, bounds, walls, top } = cavity;
  const found = [new Map<string, Singularity>(), new Map<string, Singularity>()];
  const add = (x: number, y: number, order: number, scale?: number): void => {
    for (const [direction, position] of [x, y].entries()) {
      const key = `${position} ${scale}`;
      found[direction].set(key, { position, order: Math.min(order, found[direction].get(key)?.order ?? order), scale });
    }
  };
  const [xs, ys] = survey.stops;
  const inverseDensity = (x: number, y: number): number =>
    1 / Math.hypot(...sample(problem.density.in(survey.blocks.zoneAt(x, y)), cavity.points([x], [y])));
  const [dx, dy] = bounds.map(([low, high]) => 1e-7 * (high - low));
  const above = 1 / Math.hypot(outside.density.re, outside.density.im);

  // At the rim a quarter plane meets a half-plane: u ~ r^λ, with λ = 2/3 in one medium, and 1/3 where the condition changes.
  for (const side of [0, 1] as const) {
    const ratio = inverseDensity(bounds[0][side] + (1 - 2 * side) * dx, top - dy) / above;
    const isMixed = (walls[side].kind === 'dirichlet') !== (outside.groundPlane === 'dirichlet');
    const tangent = isMixed
      ? Math.sqrt(ratio / (ratio + 2))
      : Math.sqrt(1 + 2 * (outside.groundPlane === 'dirichlet' ? 1 / ratio : ratio));
    add(bounds[0][side], top, (4 / Math.PI) * Math.atan(tangent));
    const hasData = [walls[side], walls[2]].some(
      ({ value, kind }) => !value.isZero || kind === 'robin' || kind === 'impedance',
    );
    if (hasData || !problem.source.isZero)
      add(bounds[0][side], bounds[1][0], clashAtFloor(cavity, survey, side) ? 1 : hasData ? 2 : 3);
  }

  if (!survey.curved && xs.length > 2) {
    for (const x of xs.slice(1, -1)) {
      for (const y of ys.slice(1)) {
        const around = [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ].map(([i, j]) => (y === top && j > 0 ? above : inverseDensity(x + i * dx, y + j * dy)));
        const twist = Math.abs(Math.log((around[0] * around[2]) / (around[1] * around[3])));
        if (twist > 1e-5) add(x, y, 2 * junctionExponent(around));
        else if (xs.length * ys.length <= 36) add(x, y, 3.5);
      }
    }
  }
  for (const { side, position } of survey.sideJumps) {
    const level = bounds[side >> 1][side & 1];
    const order = walls[side]?.kind === 'dirichlet' ? 1 : 2;
    if (side < 2) add(level, position, order);
    else add(position, level, order);
  }
  for (const side of [0, 1, 2] as const) {
    const { value, kind } = walls[side];
    if (value.given.length < 2) continue;
    const level = bounds[side >> 1][side & 1];
    for (const position of survey.blocks.stops[side < 2 ? 1 : 0].slice(1, -1))
      add(side < 2 ? level : position, side < 2 ? position : level, kind === 'dirichlet' ? 1 : 2);
  }
  for (const { at } of problem.pointSources) add(...cavity.toFrame(at), 1);
  if (problem.incident?.kind === 'pointSource') {
    const [x, y] = cavity.toFrame(problem.incident.position);
    const foot = Math.max(bounds[0][0], Math.min(bounds[0][1], x));
    const distance = Math.hypot(x - foot, y - top);
    if (distance < (bounds[0][1] - bounds[0][0]) / 2) add(foot, top, 0.5, distance);
  }
  return found.map((list, direction) =>
    [...list.values()].filter(({ position }) => position >= bounds[direction][0] && position <= bounds[direction][1]),
  );
}

/** The least λ of u ~ r^λ where four quadrants with these coefficients meet (Kellogg 1975). */
function junctionExponent(coefficients: readonly number[]): number {
  const traceAt = (lambda: number): number => {
    const [cos, sin] = [Math.cos((lambda * Math.PI) / 2), Math.sin((lambda * Math.PI) / 2)];
    const turn = ([u, q]: number[], a: number): number[] => [cos * u + (sin * q) / a, cos * q - a * sin * u];
    return coefficients.reduce(turn, [1, 0])[0] + coefficients.reduce(turn, [0, 1])[1];
  };
  let lambda = 1e-3;
  while (lambda < 1 && traceAt(lambda) < 2) lambda *= 1.02;
  return Math.min(1, lambda);
}
