// The parts of the DG norm, (10) in Moiola and Perugia, of the solution or of its error. All are squares.
import { gaussLegendre } from '@undula/functions';
import { cellQuadrature, facetQuadrature } from '@undula/mesh';
import { type Batch, batches } from '../engine/rules.js';
import { dataOrder } from './discretise.js';
import type { BlockState, ElementField } from './field.js';
import { BOTTOM, FACET, TOP } from './integrals.js';
import { listWalls, wallPoints } from './loads.js';
import type { Medium } from './medium.js';
import type { FieldSampler } from './sampling.js';
import { FRAME } from './scheme.js';

export class NormParts {
  /** The energy that jumps across fronts take, and the norm's lower bound of that, with 1 − γ. */
  fronts = 0;
  frontsBound = 0;
  walls = 0;
  boundary = 0;
  /** The terms in μ₁ and μ₂. */
  volume = 0;
  /** ∫ G v² + ρ |s|² of the error, over space and time and on the top of the block. */
  l2 = 0;
  top = 0;
}

const WALLS_AT_ONCE = 256;

class BlockMeasure {
  private readonly own: ElementField;
  private readonly other: ElementField;
  private readonly n: number;

  constructor(
    private readonly state: BlockState,
    private readonly medium: Medium,
    private readonly parts: NormParts,
    private readonly exact: FieldSampler | undefined,
  ) {
    [this.own, this.other] = [state.newField(), state.newField()];
    this.n = state.mesh.dimension;
  }

  addPrisms(before: FieldSampler): void {
    const { mesh, geometry } = this.state;
    const { block, bases } = geometry.scheme;
    const order = dataOrder(this.medium, bases.order) + 1;
    const owners = new Int32Array(block.prismCell.length);
    for (let e = 0; e < block.elementCount; e++) owners.fill(e, block.prismStart[e], block.prismStart[e + 1]);
    for (const batch of batches(owners.keys(), (prism) => cellQuadrature(mesh, block.prismCell[prism], order))) {
      const elements = batch.owners.map((prism) => owners[prism]);
      const cells = batch.owners.map((prism) => block.prismCell[prism]);
      const { speed, density } = this.medium.at(batch, cells);
      const [bottom, top] = [BOTTOM, TOP].map((side) =>
        batch.weights.map((_, q) =>
          geometry.timeOn(elements[q], block.prismPlanes, 8 * batch.owners[q] + side, batch.coordinates, q),
        ),
      );
      const prisms = { batch, elements, cells, speed, density, bottom, top };
      this.addBottoms(prisms, before);
      this.addVolumes(prisms, order);
      if (this.exact) this.addTops(prisms, this.exact);
    }
  }

  addWalls(): void {
    const { own, other, n, parts } = this;
    const { geometry, start } = this.state;
    const { block, facetRules } = geometry.scheme;
    const all = listWalls(geometry, (face) => (block.faceSide[face] & 1) === 0);
    for (let first = 0; first < all.length; first += WALLS_AT_ONCE) {
      const walls = all.slice(first, first + WALLS_AT_ONCE);
      const points = wallPoints(geometry, walls);
      const exact = this.exact?.({ ...points, time: points.time.map((time) => start + time) }, points.cells);
      walls.forEach(([element, face], i) => {
        const across = block.faceOther[face];
        for (let q = points.start[i]; q < points.start[i + 1]; q++) {
          own.moveTo(element, points.coordinates, q, points.time[q]);
          if (across >= 0) other.moveTo(across, points.coordinates, q, points.time[q]);
          const jump = (field: number): number =>
            own.value(field) - (across >= 0 ? other.value(field) : (exact?.[field][q] ?? 0));
          let normal = 0;
          for (let axis = 0; axis < n; axis++) normal += jump(axis + 1) * points.normals[n * q + axis];
          const [alpha, beta] = [
            facetRules.data[points.records[q] + FACET.alpha],
            facetRules.data[points.records[q] + FACET.beta],
          ];
          parts[across >= 0 ? 'walls' : 'boundary'] += points.weights[q] * (alpha * jump(0) ** 2 + beta * normal ** 2);
        }
      });
    }
  }

  private addBottoms({ batch, elements, cells, speed, density, bottom }: Prisms, before: FieldSampler): void {
    const { own, other, n, parts } = this;
    const { prismBelow, prismPlanes } = this.state.geometry.scheme.block;
    const earlier = batch.items.some((prism) => prismBelow[prism] < 0) ? before(batch, cells) : [];
    for (let q = 0; q < batch.count; q++) {
      const below = prismBelow[batch.owners[q]];
      own.moveTo(elements[q], batch.coordinates, q, bottom[q]);
      if (below >= 0) other.moveTo(below, batch.coordinates, q, bottom[q]);
      const jump = (field: number): number => own.value(field) - (below >= 0 ? other.value(field) : earlier[field][q]);
      const pressure = jump(0);
      let [energy, flow, slope] = [pressure ** 2 / (density[q] * speed[q] ** 2), 0, 0];
      for (let axis = 0; axis < n; axis++) {
        const [velocity, gradient] = [jump(axis + 1), prismPlanes[8 * batch.owners[q] + 1 + axis]];
        energy += density[q] * velocity ** 2;
        flow += gradient * pressure * velocity;
        slope += gradient ** 2;
      }
      parts.fronts += batch.weights[q] * (energy / 2 - flow);
      parts.frontsBound += (batch.weights[q] * (1 - speed[q] * Math.sqrt(slope)) * energy) / 2;
    }
  }

  private addTops(prisms: Prisms, exact: FieldSampler): void {
    const { batch, elements, cells, top } = prisms;
    const { prismIsLast, height } = this.state.geometry.scheme.block;
    if (!batch.items.some((prism) => prismIsLast[prism])) return;
    const values = exact({ ...batch, time: this.state.start + height }, cells);
    for (let q = 0; q < batch.count; q++) {
      if (prismIsLast[batch.owners[q]] === 0) continue;
      this.own.moveTo(elements[q], batch.coordinates, q, top[q]);
      this.parts.top += batch.weights[q] * this.squaredError(prisms, values, q);
    }
  }

  private addVolumes(prisms: Prisms, order: number): void {
    const { batch, elements, cells, speed, density, bottom, top } = prisms;
    const { frames, block } = this.state.geometry.scheme;
    const gauss = gaussLegendre(order);
    gauss.points.forEach((z, k) => {
      const time = bottom.map((low, q) => low + ((top[q] - low) * (z + 1)) / 2);
      const exact = this.exact?.({ ...batch, time: time.map((t) => t + this.state.start) }, cells);
      for (let q = 0; q < batch.count; q++) {
        const frame = FRAME.stride * block.site[elements[q]];
        if (!exact && frames[frame + FRAME.hasVolume] === 0) continue;
        const weight = (batch.weights[q] * (top[q] - bottom[q]) * gauss.weights[k]) / 2;
        this.own.moveTo(elements[q], batch.coordinates, q, time[q]);
        if (exact) this.parts.l2 += weight * this.squaredError(prisms, exact, q);
        if (frames[frame + FRAME.hasVolume] === 1)
          this.parts.volume += weight * this.penalty(frame, 1 / (density[q] * speed[q] ** 2), density[q]);
      }
    });
  }

  private penalty(frame: number, compressibility: number, density: number): number {
    const { own, n } = this;
    const { frames } = this.state.geometry.scheme;
    let [mass, momentum] = [compressibility * own.derivative(0, n), 0];
    for (let axis = 0; axis < n; axis++) {
      mass += own.derivative(axis + 1, axis);
      momentum += (own.derivative(0, axis) + density * own.derivative(axis + 1, n)) ** 2;
    }
    return (frames[frame + FRAME.mu1] * mass ** 2) / compressibility + (frames[frame + FRAME.mu2] * momentum) / density;
  }

  private squaredError({ speed, density }: Prisms, exact: readonly Float64Array[], q: number): number {
    let sum = (this.own.value(0) - exact[0][q]) ** 2 / (density[q] * speed[q] ** 2);
    for (let field = 1; field <= this.n; field++) sum += density[q] * (this.own.value(field) - exact[field][q]) ** 2;
    return sum;
  }
}

/** Points over some prisms, and what holds at each. */
interface Prisms {
  readonly batch: Batch;
  readonly elements: Int32Array;
  readonly cells: Int32Array;
  readonly speed: Float64Array;
  readonly density: Float64Array;
  readonly bottom: Float64Array;
  readonly top: Float64Array;
}

/** Adds one step to `parts`, and replaces their `top`. `before` gives the values under the step. */
export function measureStep(
  state: BlockState,
  medium: Medium,
  before: FieldSampler,
  parts: NormParts,
  exact?: FieldSampler,
): void {
  const measure = new BlockMeasure(state, medium, parts, exact);
  parts.top = 0;
  measure.addPrisms(before);
  measure.addWalls();
}

/** The jumps of the pressure at the end of a step, scaled to an L2 norm. They fall in step with its error. */
export function pressureJumps(state: BlockState): number {
  const { mesh } = state;
  const { facetCells, cellDiameters } = mesh;
  const { block, bases } = state.geometry.scheme;
  const inner = Int32Array.from({ length: mesh.facetCount }, (_, facet) => facet).filter(
    (facet) => facetCells[2 * facet + 1] >= 0,
  );
  let sum = 0;
  for (const points of batches(inner, (facet) => facetQuadrature(mesh, facet, bases.order + 1))) {
    const sides = [0, 1].map((side) => points.owners.map((facet) => facetCells[2 * facet + side]));
    const [a, b] = sides.map(
      (cells) => state.evaluate({ field: 'pressure', points, cells, gradient: false }, state.start + block.height).re,
    );
    for (let q = 0; q < points.count; q++)
      sum += points.weights[q] * Math.min(cellDiameters[sides[0][q]], cellDiameters[sides[1][q]]) * (a[q] - b[q]) ** 2;
  }
  return Math.sqrt(sum) / (bases.order + 1);
}
