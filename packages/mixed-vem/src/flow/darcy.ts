// The mixed problem (7.31), hybridised: the unknowns are the pressures on the edges, and the system is definite.
import { CellSystem, type SolverOptions } from '../spaces/cell-system.js';
import { addStabilisation, congruence, dot, invertDefinite } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { type Stabilisation, stabilisationWeight } from '../spaces/stabilisation.js';
import { type Compartments, findCompartments } from './compartments.js';
import { numberEdges } from './numbering.js';

/** The mean square of x/h on a square: (7.19) takes the divergence's moments against such monomials, not unit ones. */
const MONOMIAL = 1 / 24;

/** A symmetric tensor at the quadrature points. */
export interface TensorValues {
  readonly xx: Float64Array;
  readonly xy: Float64Array;
  readonly yy: Float64Array;
}

/** Of a `DarcySolver`. */
export interface DarcyOptions extends SolverOptions {
  readonly stabilisation?: Stabilisation;
  /** By edge of `spaces.boundary`: whether its pressure is given rather than its flux. None by default. */
  readonly hasPressure?: readonly boolean[];
}

/** The right-hand sides of `DarcySolver`. */
export interface DarcyLoads {
  /** ∇·u, as `flowSize` coefficients per cell. */
  readonly divergence: Float64Array;
  /** The pressure or the outward flux, as `degree + 1` Legendre coefficients per edge of `spaces.boundary`. */
  readonly boundary: Float64Array;
  /** γ in A u + ∇p = γ, as coefficients for each axis. */
  readonly force?: readonly Float64Array[];
}

/** A solution of `DarcySolver`. */
export interface DarcyFlow {
  /** u·n out of each facet's first cell, as `degree + 1` Legendre coefficients along that cell's boundary. */
  readonly normalVelocity: Float64Array;
  /** The remaining three have `flowSize` coefficients per cell. */
  readonly velocity: readonly [Float64Array, Float64Array];
  readonly divergence: Float64Array;
  readonly pressure: Float64Array;
}

/** Solves A u + ∇p = γ and ∇·u = g. The pressure has mean zero in a compartment where no edge prescribes it. */
export class DarcySolver {
  /** @internal */
  readonly system: CellSystem;
  /** @internal */
  readonly compartments: Compartments;
  private readonly hasPressure: readonly boolean[];
  private readonly stabilisation: Stabilisation;
  /** For each edge unknown of each cell, the factor from the facet's coefficient of u·n to the cell's. */
  private readonly outward: Int8Array;
  /** The same for the pressure, times the edge's length. */
  private readonly coupling: Float64Array;
  /** Per cell: its matrix A, the inverse W on the fluxes without net outflow, the flux s of a unit source, and s·As. */
  private readonly store: Float64Array;
  private readonly storeStart: Float64Array;
  private readonly local: Float64Array;
  private readonly form: Float64Array;
  private readonly work: Float64Array;
  private readonly dofs: Float64Array;
  private readonly force: Float64Array;
  /** By compartment, the unknown that is held at zero, or −1. */
  private pins: number[] = [];

  constructor(
    private readonly spaces: MixedVEMSpaces,
    options: DarcyOptions = {},
  ) {
    const { hasPressure = spaces.boundary.map(() => false), stabilisation = 'diagonal' } = options;
    this.hasPressure = hasPressure;
    this.stabilisation = stabilisation;
    const { mesh, degree, elements, boundary, flowSize } = spaces;
    const perEdge = degree + 1;
    const numbering = numberEdges(spaces);
    this.compartments = findCompartments(spaces, hasPressure);
    const fixed = new Uint8Array(mesh.facetCount * perEdge);
    boundary.forEach(({ facet }, b) => {
      if (hasPressure[b]) fixed.fill(1, facet * perEdge, (facet + 1) * perEdge);
    });
    this.system = new CellSystem(numbering, fixed, true, options);
    this.outward = numbering.outward;
    this.coupling = new Float64Array(numbering.signs.length);
    this.storeStart = new Float64Array(elements.length + 1);
    let largest = 0;
    elements.forEach(({ polygon, velocity: { size, free } }, cell) => {
      for (let i = 0, at = numbering.start[cell]; at < numbering.start[cell + 1]; i++, at++) {
        this.coupling[at] = numbering.signs[at] * polygon.lengths[Math.floor(i / perEdge)];
      }
      this.storeStart[cell + 1] = this.storeStart[cell] + size * size + free * free + free + 1;
      largest = Math.max(largest, size, 2 * flowSize);
    });
    this.store = new Float64Array(this.storeStart[elements.length]);
    this.local = new Float64Array(largest * largest);
    this.form = new Float64Array(4 * flowSize * flowSize);
    [this.work, this.dofs, this.force] = [0, 1, 2].map(() => new Float64Array(largest));
  }

  /** A is the tensor times `scale`, both at the quadrature points. */
  async factor(resistance: TensorValues, scale?: Float64Array): Promise<void> {
    const values = this.system.zeros();
    for (let cell = 0; cell < this.spaces.elements.length; cell++) {
      this.cellMatrix(cell, resistance, scale);
      this.condense(cell);
      this.system.addCell(values, cell, this.local);
    }
    this.pinClosedCompartments(values);
    await this.system.factor(values);
  }

  /** Frees the factors. */
  dispose(): void {
    this.system.dispose();
  }

  /** The flow, for the last `factor`. */
  async solve(loads: DarcyLoads): Promise<DarcyFlow> {
    const pressure = await this.system.solve(this.imbalance(loads, undefined));
    if (loads.force) {
      // Gravity and the pressure nearly cancel, so the matrix's rounding would stir a fluid at rest.
      const correction = await this.system.solve(this.imbalance(loads, pressure));
      for (let i = 0; i < pressure.length; i++) pressure[i] += correction[i];
    }
    return this.recover(loads, pressure);
  }

  /** The load of the edge system, or for given pressures what they leave of it. */
  private imbalance(loads: DarcyLoads, edgePressure: Float64Array | undefined): Float64Array {
    const { spaces, system, hasPressure, coupling, dofs } = this;
    const { start, indices } = system.numbering;
    const perEdge = spaces.degree + 1;
    const load = new Float64Array(system.fixed.length);
    for (let cell = 0; cell < spaces.elements.length; cell++) {
      this.solveCell(cell, loads, edgePressure);
      for (let i = 0, at = start[cell]; at < start[cell + 1]; i++, at++) load[indices[at]] += coupling[at] * dofs[i];
    }
    this.forBoundary(loads, (b, unknown, value) => {
      const { cell, side } = spaces.boundary[b];
      if (hasPressure[b]) load[unknown] = value - (edgePressure?.[unknown] ?? 0);
      else load[unknown] -= coupling[start[cell] + side * perEdge] * value;
    });
    for (const pin of this.pins) if (pin >= 0) load[pin] = 0;
    return load;
  }

  /** The stiffest edge is pinned: a pin in a tight layer would leave the rest nearly singular. */
  private pinClosedCompartments(values: Float64Array): void {
    const { ofCell, isClosed } = this.compartments;
    const { fixed, pattern } = this.system;
    if (this.pins.length > 0 || !isClosed.includes(true)) return;
    const { facetCells, facetCount } = this.spaces.mesh;
    const stiffest = isClosed.map(() => 0);
    this.pins = isClosed.map(() => -1);
    for (let facet = 0; facet < facetCount; facet++) {
      const [part, unknown] = [ofCell[facetCells[2 * facet]], facet * (this.spaces.degree + 1)];
      const diagonal = values[pattern.findEntry(unknown, unknown)];
      if (isClosed[part] && diagonal > stiffest[part]) [stiffest[part], this.pins[part]] = [diagonal, unknown];
    }
    for (const pin of this.pins) if (pin >= 0) fixed[pin] = 1;
  }

  private forBoundary({ boundary }: DarcyLoads, visit: (b: number, unknown: number, value: number) => void): void {
    const perEdge = this.spaces.degree + 1;
    this.spaces.boundary.forEach(({ facet }, b) => {
      for (let l = 0; l < perEdge; l++) visit(b, facet * perEdge + l, boundary[b * perEdge + l]);
    });
  }

  /** (7.17), into `local`. */
  private cellMatrix(cell: number, { xx, xy, yy }: TensorValues, scale: Float64Array | undefined): void {
    const { form, local, work } = this;
    const n = this.spaces.flowSize;
    const { polygon, velocity } = this.spaces.elements[cell];
    const { weights, area } = polygon;
    const { values, size: stride } = polygon.basis;
    const { size } = velocity;
    for (let i = 0; i < form.length; i++) form[i] = 0;
    for (let q = 0, point = this.spaces.pointStart[cell]; q < weights.length; q++, point++) {
      const weight = area * weights[q] * (scale ? scale[point] : 1);
      for (let i = 0; i < n; i++) {
        for (let j = 0, top = 2 * n * i, bottom = 2 * n * (n + i); j < n; j++, top++, bottom++) {
          const product = weight * values[q * stride + i] * values[q * stride + j];
          form[top] += product * xx[point];
          form[top + n] += product * xy[point];
          form[bottom] += product * xy[point];
          form[bottom + n] += product * yy[point];
        }
      }
    }
    congruence(velocity.projector, form, 2 * n, size, local, work);
    const mean = (form[0] + form[2 * n * n + n]) / 2;
    for (let i = 0; i < size; i++) {
      work[i] = stabilisationWeight(
        this.stabilisation,
        local[i * (size + 1)],
        i < velocity.free ? mean : MONOMIAL * mean,
      );
    }
    addStabilisation(velocity.residual, work, size, local);
  }

  /** Stores the cell's matrices, and leaves its part of the edge system in `local`. */
  private condense(cell: number): void {
    const { store, local, coupling } = this;
    const { polygon, velocity } = this.spaces.elements[cell];
    const { size, free } = velocity;
    const perEdge = this.spaces.degree + 1;
    const a = this.storeStart[cell];
    const w = a + size * size;
    const s = w + free * free;
    for (let i = 0; i < size * size; i++) store[a + i] = local[i];
    for (let j = 0; j < free; j++) for (let i = 0; i < free; i++) store[w + i + j * free] = local[i + j * size];
    invertDefinite(store, w, free);
    let outflow = 0;
    for (let i = 0; i < free; i++) {
      let total = 0;
      for (let side = 0; side < polygon.sides; side++)
        total += store[w + side * perEdge + i * free] * polygon.lengths[side];
      store[s + i] = total;
    }
    for (let side = 0; side < polygon.sides; side++) outflow += store[s + side * perEdge] * polygon.lengths[side];
    for (let j = 0; j < free; j++) {
      for (let i = 0; i < free; i++) store[w + i + j * free] -= (store[s + i] * store[s + j]) / outflow;
    }
    for (let i = 0; i < free; i++) store[s + i] /= outflow;
    store[s + free] = 1 / outflow;
    const first = this.system.numbering.start[cell];
    const count = polygon.sides * perEdge;
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < count; i++)
        local[i + j * count] = coupling[first + i] * store[w + i + j * free] * coupling[first + j];
    }
  }

  /** Leaves the cell's unknowns in `dofs` and its load in `force`, and returns its mean pressure. */
  private solveCell(cell: number, loads: DarcyLoads, edgePressure: Float64Array | undefined): number {
    const { store, work, dofs, force, coupling } = this;
    const { start, indices } = this.system.numbering;
    const n = this.spaces.flowSize;
    const { polygon, velocity } = this.spaces.elements[cell];
    const { size, free, projector } = velocity;
    const { area } = polygon;
    const a = this.storeStart[cell];
    const w = a + size * size;
    const s = w + free * free;
    for (let i = 0; i < size; i++) {
      force[i] = loads.force
        ? area *
          (dot(projector, 2 * n * i, loads.force[0], cell * n, n) +
            dot(projector, 2 * n * i + n, loads.force[1], cell * n, n))
        : 0;
    }
    for (let i = 1; i < n; i++) dofs[free + i - 1] = Math.sqrt(area) * loads.divergence[cell * n + i];
    for (let i = 0; i < free; i++) work[i] = force[i] - dot(store, a + i * size + free, dofs, free, n - 1);
    // A constant pressure drives no flow. Taking it out first keeps the fluxes accurate where it is large.
    const level = edgePressure ? edgePressure[indices[start[cell]]] : 0;
    const perEdge = this.spaces.degree + 1;
    for (let i = 0, at = start[cell]; edgePressure && at < start[cell + 1]; i++, at++) {
      work[i] -= coupling[at] * (edgePressure[indices[at]] - (i % perEdge === 0 ? level : 0));
    }
    const source = area * loads.divergence[cell * n];
    for (let i = 0; i < free; i++) dofs[i] = dot(store, w + i * free, work, 0, free) + store[s + i] * source;
    return level + source * store[s + free] - dot(store, s, work, 0, free);
  }

  private recover(loads: DarcyLoads, edgePressure: Float64Array): DarcyFlow {
    const { spaces, system, store, dofs, force, outward, coupling } = this;
    const { start, indices } = system.numbering;
    const { elements, flowSize: n, degree } = spaces;
    const { facetCells } = spaces.mesh;
    const perEdge = degree + 1;
    const normalVelocity = new Float64Array(system.fixed.length);
    const [ux, uy, pressure] = [0, 1, 2].map(() => new Float64Array(n * elements.length));
    for (let cell = 0; cell < elements.length; cell++) {
      const { polygon, velocity } = elements[cell];
      const { size, free, projector } = velocity;
      pressure[cell * n] = this.solveCell(cell, loads, edgePressure);
      for (let i = 1, row = free; i < n; i++, row++) {
        const pull = dot(store, this.storeStart[cell] + row * size, dofs, 0, size);
        pressure[cell * n + i] = (pull - force[row]) / Math.sqrt(polygon.area);
      }
      for (let j = 0; j < size; j++) {
        for (let i = 0; i < n; i++) {
          ux[cell * n + i] += projector[2 * n * j + i] * dofs[j];
          uy[cell * n + i] += projector[2 * n * j + n + i] * dofs[j];
        }
      }
      for (let i = 0, at = start[cell]; at < start[cell + 1]; i++, at++) {
        const share = facetCells[2 * Math.floor(indices[at] / perEdge) + 1] < 0 ? 1 : 0.5;
        normalVelocity[indices[at]] += share * outward[at] * dofs[i];
      }
    }
    this.forBoundary(loads, (b, unknown, value) => {
      if (!this.hasPressure[b]) normalVelocity[unknown] = value;
    });
    // The mean divergence is that of the fluxes as they are, so that the transport conserves mass whatever the rounding.
    const divergence = loads.divergence.slice();
    for (let cell = 0; cell < elements.length; cell++) {
      let outflow = 0;
      for (let at = start[cell]; at < start[cell + 1]; at += perEdge)
        outflow += outward[at] * coupling[at] * normalVelocity[indices[at]];
      divergence[cell * n] = outflow / elements[cell].polygon.area;
    }
    this.removeMeans(pressure);
    return { normalVelocity, velocity: [ux, uy], divergence, pressure };
  }

  private removeMeans(pressure: Float64Array): void {
    const { elements, flowSize: n } = this.spaces;
    const { ofCell, isClosed, areas } = this.compartments;
    const means = new Float64Array(areas.length);
    for (let cell = 0; cell < elements.length; cell++) {
      const part = ofCell[cell];
      if (isClosed[part]) means[part] += (elements[cell].polygon.area * pressure[cell * n]) / areas[part];
    }
    for (let cell = 0; cell < elements.length; cell++) pressure[cell * n] -= means[ofCell[cell]];
  }
}
