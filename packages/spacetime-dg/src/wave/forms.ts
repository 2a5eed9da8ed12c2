// The blocks of the system. Each is first formed on all monomials of all fields, and then restricted to the bases.
import { elementOf } from '../engine/block.js';
import { ChangeOfVariables, type Polynomials } from '../engine/polynomials.js';
import { addFourTested, addTested, expand } from './basis-products.js';
import { type Basis, BasisLibrary } from './basis.js';
import { BOTTOM, ElementIntegrals, type FaceForm, TOP, VOLUME } from './integrals.js';
import { FRAME, type Scheme } from './scheme.js';

/** A column-major matrix from `data[at]` on. */
export interface Target {
  readonly data: Float64Array;
  readonly at: number;
  readonly rows: number;
}

/** In place of an axis: no derivative. */
const VALUE = -1;

export class ElementForms {
  private readonly integrals: ElementIntegrals;
  private readonly polynomials: Polynomials;
  private readonly library: BasisLibrary;
  private readonly change: ChangeOfVariables;
  private readonly fields: number;
  /** The number of monomials in all fields. */
  private readonly length: number;
  /** A column for each trial monomial. */
  private readonly matrix: Float64Array;
  /** The part of it for one pair of fields. */
  private readonly square: Float64Array;
  /** The factors of a monomial that have a weight. */
  private readonly terms: Int32Array;
  /** Products of `matrix` and four functions. */
  private readonly images: Float64Array[];
  private readonly vector: Float64Array;
  private readonly polynomial: Float64Array;
  private readonly moved: Float64Array;

  constructor(private readonly scheme: Scheme) {
    this.integrals = new ElementIntegrals(scheme);
    this.polynomials = this.integrals.polynomials;
    this.library = new BasisLibrary(scheme.bases);
    this.change = new ChangeOfVariables(this.polynomials);
    this.fields = scheme.bases.dimension + 1;
    this.length = this.fields * this.polynomials.size;
    this.square = new Float64Array(this.polynomials.size ** 2);
    this.terms = new Int32Array(this.polynomials.size);
    this.images = [0, 1, 2, 3].map(() => new Float64Array(this.length));
    this.matrix = new Float64Array(this.length ** 2);
    [this.vector, this.polynomial, this.moved] = [0, 1, 2].map(() => new Float64Array(this.length));
  }

  /** The element's terms in its own unknowns. */
  addOwn(element: number, target: Target): void {
    const { integrals } = this;
    const { block, frames } = this.scheme;
    const [first, end] = [block.prismStart[element], block.prismStart[element + 1]];
    integrals.choose(element);
    integrals.front.tables.fill(0);
    for (let prism = first; prism < end; prism++) integrals.addFront(prism, TOP);
    this.matrix.fill(0);
    this.addForm(integrals.front, element);
    if (block.faceStart[element + 1] > block.faceStart[element]) {
      integrals.wall.tables.fill(0);
      for (let face = block.faceStart[element]; face < block.faceStart[element + 1]; face++)
        integrals.addWall(face, false);
      this.addForm(integrals.wall, element);
    }
    if (frames[integrals.frame + FRAME.hasVolume] === 1) {
      integrals.volume.fill(0);
      for (let prism = first; prism < end; prism++) integrals.addVolume(prism);
      this.addVolumeTerms();
    }
    this.restrict(element, element, 1, target);
  }

  /** Its terms in the unknowns of a neighbour across vertical faces. */
  addAcross(element: number, other: number, target: Target): void {
    const { integrals } = this;
    const { faceStart, faceOther } = this.scheme.block;
    integrals.choose(element);
    integrals.wall.tables.fill(0);
    for (let face = faceStart[element]; face < faceStart[element + 1]; face++)
      if (faceOther[face] === other) integrals.addWall(face, true);
    this.addCoupling(integrals.wall, element, other, 1, target);
  }

  /** What an element below gives to its right-hand side, times `factor`. */
  addBelow(element: number, below: number, factor: number, target: Target): void {
    this.integrateBottom(element, below);
    this.addCoupling(this.integrals.front, element, below, factor, target);
  }

  /** The energy on the element's part of the block's top is xᵀ E x. */
  addEnergy(element: number, target: Target): void {
    this.integrateLast(element);
    this.matrix.fill(0);
    this.addForm(this.integrals.front, element);
    this.restrict(element, element, 0.5, target);
  }

  /** `addBelow` for all links, applied at once to the coefficients of this block and of the one before. */
  addInflow(element: number, current: Float64Array, previous: Float64Array, out: Float64Array, at: number): void {
    const { block, offsets } = this.scheme;
    this.vector.fill(0);
    for (let link = block.linkStart[element]; link < block.linkStart[element + 1]; link++) {
      const below = block.linkBelow[link];
      this.integrateBottom(element, below);
      expand(this.basisOf(below), below < 0 ? previous : current, offsets[elementOf(below)], this.polynomial);
      this.relate(element, below);
      this.change.apply(this.polynomial, this.moved, this.fields);
      this.applyFront(this.moved, below);
    }
    addTested(this.basisOf(element), this.vector, 0, out, at);
  }

  /** `addEnergy`, applied at once. */
  energy(element: number, coefficients: Float64Array): number {
    const { vector, polynomial } = this;
    this.integrateLast(element);
    expand(this.basisOf(element), coefficients, this.scheme.offsets[element], polynomial);
    vector.fill(0);
    this.applyFront(polynomial, element);
    let sum = 0;
    for (let i = 0; i < vector.length; i++) sum += vector[i] * polynomial[i];
    return sum / 2;
  }

  private basisOf(below: number): Basis {
    return this.library.get(this.scheme.basisClass[this.scheme.block.site[elementOf(below)]]);
  }

  /** What turns a scaled field of this element into the physical one. */
  private unit(below: number, field: number): number {
    const root = this.scheme.frames[FRAME.stride * this.scheme.block.site[elementOf(below)] + FRAME.root];
    return field === 0 ? root : 1 / root;
  }

  private integrateBottom(element: number, below: number): void {
    const { prismStart, prismBelow } = this.scheme.block;
    this.integrals.choose(element);
    this.integrals.front.tables.fill(0);
    for (let prism = prismStart[element]; prism < prismStart[element + 1]; prism++)
      if (prismBelow[prism] === below) this.integrals.addFront(prism, BOTTOM);
  }

  private integrateLast(element: number): void {
    const { prismStart, prismIsLast } = this.scheme.block;
    this.integrals.choose(element);
    this.integrals.front.tables.fill(0);
    for (let prism = prismStart[element]; prism < prismStart[element + 1]; prism++)
      if (prismIsLast[prism] === 1) this.integrals.addFront(prism, TOP);
  }

  /** Sets the change from the other element's variables to this one's. */
  private relate(element: number, below: number): void {
    const { frames, block } = this.scheme;
    const { origin, stretch } = this.change;
    const n = this.fields - 1;
    const own = FRAME.stride * block.site[element];
    const other = FRAME.stride * block.site[elementOf(below)];
    const radius = frames[other + FRAME.radius];
    for (let axis = 0; axis < n; axis++) {
      origin[axis] = (frames[own + axis] - frames[other + axis]) / radius;
      stretch[axis] = frames[own + FRAME.radius] / radius;
    }
    const delay = block.midTime[element] - block.midTime[elementOf(below)] + (below < 0 ? block.height : 0);
    origin[n] = (frames[other + FRAME.speed] * delay) / radius;
    stretch[n] = (stretch[0] * frames[other + FRAME.speed]) / frames[own + FRAME.speed];
    this.change.update();
  }

  /** Adds the front's form on a polynomial of the element `trial` to `vector`. */
  private applyFront(u: Float64Array, trial: number): void {
    const { vector, fields } = this;
    const { tables } = this.integrals.front;
    const { size, product, all } = this.polynomials;
    const own = this.unit(this.integrals.element, 0);
    const theirs = this.unit(trial, 0);
    for (let a = 0, row = 0; a < size; a++, row += size) {
      let pressure = 0;
      for (let k = 1; k < fields; k++) {
        const slope = (k + 1) * all.size;
        const part = k * size;
        let [vv, vs, sv, ss] = [0, 0, 0, 0];
        for (let b = 0; b < size; b++) {
          const m = product[row + b];
          const v = u[b];
          const s = u[(part + b) | 0];
          const mixed = tables[(slope + m) | 0];
          vv += tables[m] * v;
          vs += mixed * s;
          sv += mixed * v;
          ss += tables[(all.size + m) | 0] * s;
        }
        pressure += (k === 1 ? vv * theirs : 0) + vs / theirs;
        vector[part + a] += (sv * theirs + ss / theirs) / own;
      }
      vector[a] += pressure * own;
    }
  }

  /** Adds a form to `matrix`. A trial element other than the chosen one must have been related to it. */
  private addForm({ tables, slots }: FaceForm, trial: number, isOwn: boolean = true): void {
    const { fields, matrix, length, square } = this;
    const { size, product, all } = this.polynomials;
    for (let slot = 0; slot * all.size < tables.length; slot++) {
      for (let i = 0, table = slot * all.size; i < square.length; i++) square[i] = tables[(table + product[i]) | 0];
      if (!isOwn) this.changeColumns();
      for (let pair = 0; pair < slots.length; pair++) {
        if (slots[pair] !== slot) continue;
        const g = pair % fields;
        const f = (pair - g) / fields;
        const factor = this.unit(this.integrals.element, f) * this.unit(trial, g);
        for (let b = 0, from = 0, at = g * size * length + f * size; b < size; b++, from += size, at += length)
          for (let a = 0; a < size; a++) matrix[(at + a) | 0] += factor * square[(from + a) | 0];
      }
    }
  }

  /** A monomial of the other element is a sum of those up to it here, so its column can take their last place. */
  private changeColumns(): void {
    const { square, terms } = this;
    const { weights } = this.change;
    const { size, factorStart, factors } = this.polynomials;
    for (let m = size - 1, to = m * size; m > 0; m--, to -= size) {
      const last = factorStart[m + 1] - 1;
      const own = weights[last];
      for (let a = 0; a < size; a++) square[(to + a) | 0] *= own;
      let count = 0;
      for (let i = factorStart[m]; i < last; i++) if (weights[i] !== 0) terms[count++] = i;
      let k = 0;
      for (; k + 3 <= count; k += 3) {
        const x = weights[terms[k]];
        const y = weights[terms[k + 1]];
        const z = weights[terms[k + 2]];
        const b = factors[terms[k]] * size;
        const c = factors[terms[k + 1]] * size;
        const d = factors[terms[k + 2]] * size;
        for (let a = 0; a < size; a++)
          square[(to + a) | 0] += x * square[(b + a) | 0] + y * square[(c + a) | 0] + z * square[(d + a) | 0];
      }
      for (; k < count; k++) {
        const weight = weights[terms[k]];
        const from = factors[terms[k]] * size;
        for (let a = 0; a < size; a++) square[(to + a) | 0] += weight * square[(from + a) | 0];
      }
    }
  }

  /** −(v R₀ + s·R) + μ₁ R₀ R₀ / G + μ₂ R·R / ρ, with the residuals R₀ = ∇·r + G wₜ and R = ∇w + ρ rₜ. */
  private addVolumeTerms(): void {
    const { frames } = this.scheme;
    const [mu1, mu2] = [frames[this.integrals.frame + FRAME.mu1], frames[this.integrals.frame + FRAME.mu2]];
    const time = this.fields - 1;
    this.addTerm(-1, VOLUME.g, 0, time, 0, VALUE);
    this.addTerm(mu1, VOLUME.g, 0, time, 0, time);
    for (let axis = 0, k = 1; axis < time; axis++, k++) {
      this.addTerm(-1, VOLUME.one, k, axis, 0, VALUE);
      this.addTerm(-1, VOLUME.one, 0, axis, k, VALUE);
      this.addTerm(-1, VOLUME.rho, k, time, k, VALUE);
      this.addTerm(mu1, VOLUME.one, k, axis, 0, time);
      this.addTerm(mu1, VOLUME.one, 0, time, k, axis);
      for (let other = 0; other < time; other++) this.addTerm(mu1, VOLUME.overG, k, axis, other + 1, other);
      this.addTerm(mu2, VOLUME.overRho, 0, axis, 0, axis);
      this.addTerm(mu2, VOLUME.one, 0, axis, k, time);
      this.addTerm(mu2, VOLUME.one, k, time, 0, axis);
      this.addTerm(mu2, VOLUME.rho, k, time, k, time);
    }
  }

  /** A derivative of the test field f times a derivative of the trial field g. */
  private addTerm(weight: number, table: number, f: number, testAxis: number, g: number, trialAxis: number): void {
    if (weight === 0) return;
    const { matrix, length } = this;
    const { element, frame, volume } = this.integrals;
    const { frames } = this.scheme;
    const { size, product, all } = this.polynomials;
    const rate = (axis: number): number =>
      axis === VALUE ? 1 : (axis === this.fields - 1 ? frames[frame + FRAME.speed] : 1) / frames[frame + FRAME.radius];
    const factor = weight * this.unit(element, f) * this.unit(element, g) * rate(testAxis) * rate(trialAxis);
    const [powers, lowered] = [all.powers[testAxis], all.lowered[testAxis]];
    for (let b = 0, at = g * size * length + f * size; b < size; b++, at += length) {
      const scale = trialAxis === VALUE ? factor : factor * all.powers[trialAxis][b];
      if (scale === 0) continue;
      const row = size * (trialAxis === VALUE ? b : all.lowered[trialAxis][b]);
      for (let a = 1; a < size; a++)
        if (powers[a] > 0) matrix[at + a] += scale * powers[a] * volume[table * all.size + product[row + lowered[a]]];
    }
  }

  private addCoupling(form: FaceForm, element: number, other: number, factor: number, target: Target): void {
    this.relate(element, other);
    this.matrix.fill(0);
    this.addForm(form, other, false);
    this.restrict(element, other, factor, target);
  }

  /** Makes `vector` the product of `matrix` and a function of the basis, three columns at a time. */
  private applyMatrix({ start, rows, values }: Basis, j: number, factor: number, vector: Float64Array): void {
    const { matrix, length } = this;
    vector.fill(0);
    for (let i = start[j], end = start[j + 1]; i < end; i += 3) {
      const a = rows[i] * length;
      const x = factor * values[i];
      if (i + 1 === end) {
        for (let k = 0; k < length; k++) vector[k] += x * matrix[(a + k) | 0];
        return;
      }
      const b = rows[i + 1] * length;
      const y = factor * values[i + 1];
      const c = i + 2 < end ? rows[i + 2] * length : b;
      const z = i + 2 < end ? factor * values[i + 2] : 0;
      for (let k = 0; k < length; k++)
        vector[k] += x * matrix[(a + k) | 0] + y * matrix[(b + k) | 0] + z * matrix[(c + k) | 0];
    }
  }

  private restrict(element: number, other: number, factor: number, { data, at, rows }: Target): void {
    const [test, trial] = [this.basisOf(element), this.basisOf(other)];
    let j = 0;
    for (; j + 4 <= trial.size; j += 4) {
      for (let k = 0; k < 4; k++) this.applyMatrix(trial, j + k, factor, this.images[k]);
      addFourTested(test, this.images, data, at + j * rows, rows);
    }
    for (; j < trial.size; j++) {
      this.applyMatrix(trial, j, factor, this.vector);
      addTested(test, this.vector, 0, data, at + j * rows);
    }
  }
}
