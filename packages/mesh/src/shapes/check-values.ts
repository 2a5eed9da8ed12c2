import { InputError, type KeyPath } from '@undula/base';
import { rounding, toleranceOf } from '../geometry/scale.js';
import { AXES, type Shape } from './shape.js';

const KINDS = ['box', 'polygon', 'disc', 'ball'] as const;
/** Squares and cubes of lengths must not overflow or underflow. */
const LARGEST = 1e60;

export function shapeError(reason: string, path: KeyPath, fix?: string): InputError {
  return new InputError('invalid-shape', reason, { path, fix });
}

function isCoordinate(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) < LARGEST;
}

function checkPair(pair: unknown, path: KeyPath): void {
  if (!Array.isArray(pair) || pair.length !== 2 || !pair.every(isCoordinate))
    throw shapeError('Expected two finite numbers.', path);
}

function checkRadius(radius: number, path: KeyPath): void {
  if (!isCoordinate(radius) || radius < 1 / LARGEST)
    throw shapeError(`The radius must be positive and finite, not ${radius}.`, path);
}

function checkBox(ranges: NonNullable<Shape['box']>, path: KeyPath): void {
  if (!Array.isArray(ranges) || ranges.length < 1 || ranges.length > 3) {
    throw shapeError('A box has one to three ranges.', path, 'Write it as [[x0, x1], [y0, y1]].');
  }
  ranges.forEach((range, axis) => {
    checkPair(range, [...path, axis]);
    if (range[1] - range[0] > rounding(Math.abs(range[0])) + 1 / LARGEST) return;
    throw shapeError(
      `The range from ${range[0]} to ${range[1]} is empty.`,
      [...path, axis],
      'Give the lower end first.',
    );
  });
}

function checkCuts({ box, cuts = {} }: Shape, path: KeyPath): void {
  AXES.forEach((name, axis) => {
    const values = cuts[name];
    if (values === undefined) return;
    const place = [...path, 'cuts', name];
    if (!box)
      throw shapeError(
        'Only a box can have cuts.',
        [...path, 'cuts'],
        'Use inclusions for the materials of other shapes.',
      );
    if (axis >= box.length) throw shapeError(`A ${box.length}D box has no ${name} axis.`, place);
    if (!Array.isArray(values)) throw shapeError('Expected a list of coordinates.', place);
    const [low, high] = box[axis];
    const tolerance = toleranceOf([low], [high]);
    const wrong = values.findIndex(
      (value) => !(isCoordinate(value) && value >= low - tolerance && value <= high + tolerance),
    );
    if (wrong >= 0)
      throw shapeError(`The cut at ${name} = ${values[wrong]} is outside the box, which spans ${low} to ${high}.`, [
        ...place,
        wrong,
      ]);
  });
}

function checkOutline(shape: Shape, path: KeyPath): void {
  const kinds = KINDS.filter((kind) => shape?.[kind] !== undefined);
  if (kinds.length !== 1) {
    throw shapeError(
      `A shape has exactly one of box, polygon, disc and ball, but this has ${kinds.join(' and ') || 'none'}.`,
      path,
    );
  }
  const { box, polygon, disc, ball } = shape;
  const place = [...path, kinds[0]];
  if (disc) {
    checkPair(disc.center, [...place, 'center']);
    checkRadius(disc.radius, [...place, 'radius']);
  } else if (ball) {
    checkRadius(ball.radius, [...place, 'radius']);
    if (!(isCoordinate(ball.dimension) && ball.dimension >= 1)) {
      throw shapeError(`The dimension must be at least 1, not ${ball.dimension}.`, [...place, 'dimension']);
    }
  } else if (kinds[0] === 'box') {
    checkBox(box as NonNullable<Shape['box']>, place);
  } else {
    if (!Array.isArray(polygon) || polygon.length < 3)
      throw shapeError('A polygon needs three or more vertices.', place);
    for (const [i, vertex] of polygon.entries()) checkPair(vertex, [...place, i]);
  }
}

/** Checks each value of a shape and its parts by itself. How the parts lie is checked when they are laid out. */
export function checkValues(shape: Shape, path: KeyPath = []): void {
  checkOutline(shape, path);
  checkCuts(shape, path);
  const planar = !shape.ball && (shape.box?.length ?? 2) === 2;
  if (path.length > 0 && !planar) throw shapeError('A hole or inclusion must be a polygon, a disc or a 2D box.', path);
  if (path.length > 0 && shape.cuts) throw shapeError('Only the outer box can have cuts.', [...path, 'cuts']);
  if (shape.sides && !shape.polygon)
    throw shapeError('Only a polygon has "sides".', [...path, 'sides'], 'Give a "name" instead.');
  for (const key of ['holes', 'inclusions'] as const) {
    const parts = shape[key] ?? [];
    if (!Array.isArray(parts)) throw shapeError('Expected a list of shapes.', [...path, key]);
    if (parts.length > 0 && !planar)
      throw shapeError(`Only 2D shapes can have ${key}.`, [...path, key], 'Use cuts, or a mesh file.');
    if (parts.length > 0 && path.at(-2) === 'holes') {
      throw shapeError(
        `A hole is empty, so it cannot have ${key}.`,
        [...path, key],
        'Make it an inclusion if it is filled.',
      );
    }
    for (const [i, part] of parts.entries()) checkValues(part, [...path, key, i]);
  }
}

/** The ends of a range with the cuts between them, ascending and without repeats. */
export function withCuts([low, high]: readonly number[], cuts: readonly number[] = []): number[] {
  const tolerance = toleranceOf([low], [high]);
  const stops = [low];
  for (const cut of [...cuts].sort((a, b) => a - b)) {
    if (cut - stops[stops.length - 1] > tolerance && high - cut > tolerance) stops.push(cut);
  }
  return [...stops, high];
}
