// From a solution to pixels.
import type { Solution } from '@undula/core';
import { rasterizeSolution, type Slice } from '@undula/io';
import type { Frame, View } from './protocol.js';

const CURVE_POINTS = 2400;

export interface Quantity {
  readonly label: string;
  readonly field: string;
  /** Undefined for a scalar, and for the length of a vector. */
  readonly component?: number;
}

export function quantitiesOf({ fields }: Solution): Quantity[] {
  return fields.flatMap(({ name: field, components, vector, complex }): Quantity[] => {
    if (components === 1) return [{ label: field, field }];
    const parts = Array.from({ length: components }, (_, component) => ({
      label: `${field}_${vector ? 'xyz'[component] : component}`,
      field,
      component,
    }));
    const length = { label: `|${field}|`, field };
    // Only a component has a phase, and so a motion to show.
    return complex ? [...parts, length] : [length, ...parts];
  });
}

export function quantityOf(solution: Solution, view: View): Quantity {
  const all = quantitiesOf(solution);
  return all.find(({ label }) => label === view.quantity) ?? all[0];
}

export function sliceOf({ mesh }: Solution, { slice }: View): Slice | undefined {
  return mesh.dimension === 3 ? { z: mesh.lower[2] + slice * (mesh.upper[2] - mesh.lower[2]) } : undefined;
}

export interface Sampled {
  readonly frame: Frame;
  /** The cell at each pixel. */
  readonly cells: Int32Array;
  readonly aliased: boolean;
}

function sampleCurve(solution: Solution, { field, component = 0 }: Quantity): Sampled {
  const { lower, upper } = solution.mesh;
  const along = (i: number): number => lower[0] + ((i + 0.5) / CURVE_POINTS) * (upper[0] - lower[0]);
  const points = Float64Array.from({ length: CURVE_POINTS }, (_, i) => along(i));
  const { re, im, components, cells } = solution.sample(points, { field });
  const pick = (values: Float64Array): Float32Array =>
    Float32Array.from(points, (_, i) => values[i * components + component]);
  const frame = { time: solution.time, width: CURVE_POINTS, height: 1, re: pick(re), im: im && pick(im) };
  // With under four points to a period, second differences outgrow the values.
  let [size, bend] = [0, 0];
  for (let i = 1; i < CURVE_POINTS - 1; i++) {
    size += frame.re[i] ** 2;
    bend += (frame.re[i - 1] - 2 * frame.re[i] + frame.re[i + 1]) ** 2;
  }
  return { frame, cells, aliased: bend > 4 * size };
}

/** A plane has at most `pixels`, and no more than there is room for. */
export function sample(solution: Solution, view: View, pixels: number): Sampled {
  const quantity = quantityOf(solution, view);
  const { dimension, lower, upper } = solution.mesh;
  if (dimension === 1) return sampleCurve(solution, quantity);
  const aspect = shownAspect(upper[0] - lower[0], upper[1] - lower[1]);
  const across = Math.max(64, Math.min(view.room[0], view.room[1] * aspect, Math.sqrt(pixels * aspect)));
  const [width, height] = [Math.round(across), Math.round(across / aspect)];
  const { field, component } = quantity;
  const options = { width, height, field, component, slice: sliceOf(solution, view) };
  const { re, im, cells, aliased } = rasterizeSolution(solution, options);
  const frame = { time: solution.time, width, height, re: new Float32Array(re), im: im && new Float32Array(im) };
  return { frame, cells, aliased };
}

/** A very slender domain is stretched. */
function shownAspect(width: number, height: number): number {
  return Math.max(1 / 10, Math.min(10, width / height));
}
