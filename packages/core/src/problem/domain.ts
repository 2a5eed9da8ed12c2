import { InputError } from '@undula/base';
import { checkShape, describeShape, Mesh, type Shape } from '@undula/mesh';
import * as schema from '../schema/builders.js';
import { Schema } from '../schema/schema.js';
import { isPlainMap } from '../schema/values.js';

/** A shape to be meshed, or a mesh. */
export type Domain = Shape | Mesh;

const numbers = schema.list(schema.number());
const pair = schema.list(schema.number(), { atLeast: 2, atMost: 2 });
const radius = schema.number({ above: 0 });

const outlineKeys = {
  box: schema.list(pair, { atLeast: 1, atMost: 3 }).describe('The range of each axis: [[x0, x1], …]'),
  polygon: schema.list(pair, { atLeast: 3 }).describe('The vertices in order: [[x, y], …]'),
  disc: schema
    .object({ required: { radius }, optional: { center: pair } })
    .map((disc) => ({ center: [0, 0], ...disc })),
  name: schema.name().describe('The name of its boundary; of an inclusion, also of its region'),
  sides: schema.list(schema.name()).describe('A name for each polygon edge, from the first vertex on'),
};

/** Editors are told of a few levels of nesting; any number is accepted. */
function innerShapes(levels: number): Record<'holes' | 'inclusions', Schema<unknown[]>> {
  const shape = (): Schema<unknown> => schema.object({ optional: { ...outlineKeys, ...innerShapes(levels - 1) } });
  const json = levels > 0 ? shape().json : { type: 'object' };
  const shapes = schema.list(new Schema((value, context) => shape().parse(value, context), json));
  return { holes: shapes, inclusions: shapes };
}

const shapeSchema = schema.object({
  optional: {
    ...outlineKeys,
    ...innerShapes(1),
    cuts: schema
      .object({ optional: { x: numbers, y: numbers, z: numbers } })
      .describe('Material interfaces across a box'),
    ball: schema
      .object({ required: { radius, dimension: schema.number({ atLeast: 1 }) } })
      .describe('A radial problem'),
    file: schema.name().describe('A mesh file, relative to the problem file'),
    circles: schema.list(schema.name()).describe('With file: the groups to fit exact circles to'),
  },
});

export const domainSchema: Schema<Domain> = new Schema<Domain>((value, context) => {
  if (value instanceof Mesh) return value;
  if (isPlainMap(value) && value.file !== undefined) {
    throw new InputError('unread-mesh', 'A problem made in a program takes a mesh, not its path.', {
      path: ['file'],
      fix: 'Read the file with @undula/io and give the mesh as "domain".',
    });
  }
  if (isPlainMap(value) && value.circles !== undefined) {
    throw new InputError('unknown-key', '"circles" belongs with "file".', {
      path: ['circles'],
      fix: 'Leave it out: the circles of a shape are exact already.',
    });
  }
  const shape = shapeSchema.parse(value, context) as Shape;
  checkShape(shape);
  return shape;
}, shapeSchema.json);

/** What all meshes of a domain have in common. */
export interface DomainDescription {
  readonly dimension: number;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly measure: number;
  readonly boundaries: readonly string[];
  readonly regions: readonly string[];
}

/** The bounding box, measure and names of a domain, without meshing it. */
export function describeDomain(domain: Domain): DomainDescription {
  if (!(domain instanceof Mesh)) return describeShape(domain);
  const { dimension, lower, upper, measure } = domain;
  return {
    dimension,
    lower,
    upper,
    measure,
    boundaries: [...domain.boundaries.keys()],
    regions: [...domain.regions.keys()],
  };
}

/** The dimension of a ball, whose mesh is its radius; 1 for every other domain. */
export function radialDimension(domain: Domain): number {
  return domain instanceof Mesh ? 1 : (domain.ball?.dimension ?? 1);
}

/** The names of each piece of a shape's boundary. */
export function boundaryPieces(shape: Shape, isOuter: boolean = true): string[][] {
  const own = shape.name === undefined ? [] : [shape.name];
  const boxSides = isOuter ? shape.box?.flatMap((_, axis) => [`${'xyz'[axis]}min`, `${'xyz'[axis]}max`]) : undefined;
  const sides = shape.sides ?? boxSides;
  return [...(sides ? sides.map((side) => [side, ...own]) : [own]), ...holePieces(shape)];
}

function holePieces({ holes = [], inclusions = [] }: Shape): string[][] {
  return [...holes.flatMap((hole) => boundaryPieces(hole, false)), ...inclusions.flatMap(holePieces)];
}
