import { checkValues } from './check-values.js';
import { layOut, regionNames, zoneAreas } from './layout.js';
import { boxSideNames, plainRanges, type Shape } from './shape.js';

/** What every mesh of a shape has in common. */
export interface ShapeDescription {
  /** That of the mesh, so 1 for a ball. */
  readonly dimension: 1 | 2 | 3;
  readonly lower: number[];
  readonly upper: number[];
  readonly measure: number;
  /** The names of the facet groups, interfaces included. */
  readonly boundaries: string[];
  readonly regions: string[];
}

/** Checks a shape and describes it, without meshing it. */
export function describeShape(shape: Shape): ShapeDescription {
  checkValues(shape);
  const ranges = plainRanges(shape);
  if (ranges) {
    return {
      dimension: ranges.length as 1 | 2 | 3,
      lower: ranges.map(([low]) => low),
      upper: ranges.map(([, high]) => high),
      measure: ranges.reduce((product, [low, high]) => product * (high - low), 1),
      boundaries: [...new Set(boxSideNames(shape).flat())],
      regions: [],
    };
  }
  const layout = layOut(shape);
  return {
    dimension: 2,
    lower: layout.lower,
    upper: layout.upper,
    measure: zoneAreas(layout).reduce((sum, area) => sum + area),
    boundaries: [...new Set(layout.edges.flatMap((edge) => edge.names))],
    regions: regionNames(layout),
  };
}

/** Throws an `InputError`, with a path relative to the shape, if the shape is not a valid domain. */
export function checkShape(shape: Shape): void {
  describeShape(shape);
}
