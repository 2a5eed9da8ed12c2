import * as fc from 'fast-check';
import { box, checkShape, disc, polygon } from '../src/index.js';
import { range, sum } from './support.js';

const TURN = 2 * Math.PI;
/** Evenly spread, where fast-check's doubles crowd toward zero. */
const between = (low, high) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => low + ((high - low) * i) / 1e6);
const polar = ([x, y], radius, angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
const perhapsReversed = (vertices) =>
  fc.tuple(vertices, fc.boolean()).map(([list, flip]) => (flip ? list.reverse() : list));

function cornersOfOutline({ box: ranges, polygon: vertices }) {
  return vertices ?? [0, 1, 3, 2].map((bits) => [ranges[0][bits & 1], ranges[1][bits >> 1]]);
}

/** The area and the perimeter of an outline, from their closed forms. */
export function outlineMeasures(shape) {
  if (shape.disc) return { area: Math.PI * shape.disc.radius ** 2, perimeter: TURN * shape.disc.radius };
  const corners = cornersOfOutline(shape).map(([x, y], _, [[x0, y0]]) => [x - x0, y - y0]);
  const overSides = (f) => sum(corners.map((a, i) => f(a, corners[(i + 1) % corners.length])));
  return {
    area: Math.abs(overSides((a, b) => a[0] * b[1] - a[1] * b[0])) / 2,
    perimeter: overSides((a, b) => Math.hypot(a[0] - b[0], a[1] - b[1])),
  };
}

export const partsOf = (shape, key) => [
  ...(shape[key] ?? []),
  ...(shape.inclusions ?? []).flatMap((part) => partsOf(part, key)),
];

export const areaOf = (shape) =>
  outlineMeasures(shape).area - sum(partsOf(shape, 'holes').map((hole) => outlineMeasures(hole).area));

/** The shape scaled about the origin, then moved. */
export function placed(shape, scale, offset) {
  const move = (point) => point.map((value, axis) => offset[axis] + scale * value);
  const parts = (key) => shape[key] && { [key]: shape[key].map((part) => placed(part, scale, offset)) };
  return {
    ...shape,
    ...(shape.box && { box: shape.box.map((ends, axis) => ends.map((value) => offset[axis] + scale * value)) }),
    ...(shape.polygon && { polygon: shape.polygon.map(move) }),
    ...(shape.disc && { disc: { center: move(shape.disc.center), radius: scale * shape.disc.radius } }),
    ...parts('holes'),
    ...parts('inclusions'),
  };
}

/** A polygon that is star-shaped about the centre. `inner` is its least radius over its greatest. */
function star(center, radius, least, most, inner) {
  const spokes = fc.array(fc.tuple(between(0, 0.45), between(inner, 1)), { minLength: least, maxLength: most });
  const vertices = fc
    .tuple(spokes, between(0, TURN))
    .map(([list, phase]) =>
      list.map(([shift, reach], i) => polar(center, radius * reach, phase + (TURN * (i + shift)) / list.length)),
    );
  return perhapsReversed(vertices).map((list) => polygon(list));
}

/** Round, blunt, spiky, needle-like and strip-like outlines within a disc. */
function outlineWithin(center, radius) {
  const spread = fc.tuple(between(0, TURN), between(-2.3, -0.3));
  const onRim = (angles) => polygon(angles.map((angle) => polar(center, radius, angle)));
  return fc.oneof(
    fc.constant(disc(center, radius)),
    between(-3, 0).map((power) => disc(center, radius * 10 ** power)),
    star(center, radius, 3, 6, 0.8),
    star(center, radius, 5, 12, 0.2),
    spread.map(([a, power]) => onRim([a, a + Math.PI - 10 ** power, a + Math.PI + 10 ** power])),
    spread.map(([a, power]) => onRim([a, a + 3 * 10 ** power, a + Math.PI, a + Math.PI + 3 * 10 ** power])),
  );
}

const gaps = fc.constantFrom(0, 0, 1e-5, 1e-3, 0.05, 0.3);

/** Up to four parts in the quarters of [-1, 1]², which touch or nearly touch each other and the square. */
const roundParts = fc
  .tuple(
    ...range(4).map((i) =>
      gaps.chain((gap) =>
        fc.option(outlineWithin([(i & 1) - 0.5, (i >> 1) - 0.5], 0.5 * (1 - gap)), { nil: undefined, freq: 3 }),
      ),
    ),
  )
  .map((parts) => parts.filter(Boolean));

/** Boxes and right triangles on a coarse lattice, which share corners and sides. */
const latticeParts = fc.array(
  fc.tuple(fc.nat(3), fc.nat(3), fc.nat(1), fc.nat(1), fc.nat(5)).map(([i, j, wide, tall, dropped]) => {
    const rectangle = box([i / 2 - 1, Math.min(1, (i + wide - 1) / 2)], [j / 2 - 1, Math.min(1, (j + tall - 1) / 2)]);
    return dropped > 3 ? rectangle : polygon(cornersOfOutline(rectangle).filter((_, k) => k !== dropped));
  }),
  { maxLength: 4 },
);

/** A disc with a part inside it, perhaps tangent to it. */
const nestedParts = fc
  .tuple(between(0.1, 0.9), between(0, TURN), gaps)
  .chain(([share, angle, gap]) =>
    fc.tuple(
      outlineWithin(polar([0, 0], 0.8 * (1 - share) * (1 - gap), angle), 0.8 * share),
      fc.constantFrom('holes', 'inclusions'),
    ),
  )
  .map(([inner, key]) => [disc([0, 0], 0.8, { [key]: [{ ...inner, name: 'core' }] })]);

function withParts(outline, parts, isHole) {
  const named = parts.map((part, i) => ({ ...part, name: `part${i}` }));
  const holes = named.filter((part, i) => isHole[i] && !part.holes && !part.inclusions);
  return { ...outline, name: 'outer', holes, inclusions: named.filter((part) => !holes.includes(part)) };
}

function isValid(shape) {
  try {
    checkShape(shape);
    return true;
  } catch (error) {
    if (error.code === 'invalid-shape') return false;
    throw error;
  }
}

const around = fc.oneof(
  fc.constant(box([-1, 1], [-1, 1])),
  fc.constant(disc([0, 0], Math.SQRT2)),
  star([0, 0], 2.4, 7, 14, 0.75),
);

/** Valid shapes about 2 to 4 across, with everything that is hard to mesh. */
export const awkwardShapes = fc
  .oneof(
    { weight: 1, arbitrary: outlineWithin([0, 0], 1.5).map((outline) => withParts(outline, [], [])) },
    {
      weight: 5,
      arbitrary: fc
        .tuple(
          around,
          fc.oneof(roundParts, roundParts, latticeParts, nestedParts),
          fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
        )
        .map((pieces) => withParts(...pieces)),
    },
  )
  .filter(isValid);

/** Shapes whose parts keep apart and whose corners are all blunt. */
export const bluntShapes = fc
  .tuple(
    fc.oneof(fc.constant(disc([0, 0], 1.5)), star([0, 0], 2, 8, 12, 0.9)),
    fc.tuple(
      ...range(3).map((i) =>
        between(-2, -0.4).chain((power) => {
          const [center, radius] = [polar([0, 0], 0.6, 2.1 * i), 10 ** power];
          return fc.oneof(fc.constant(disc(center, radius)), star(center, radius, 5, 7, 0.9));
        }),
      ),
    ),
    fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
  )
  .map((pieces) => withParts(...pieces));

export const sizes = between(-0.8, 0.4).map((power) => 10 ** power);

/** A scale and an offset: metres, micrometres, kilometres, and map coordinates far from the origin. */
export const placements = fc.constantFrom([1, [0, 0]], [1e-6, [0, 0]], [1e3, [-7e3, 2e3]], [100, [5e5, 5e6]]);
