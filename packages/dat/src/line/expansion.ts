// The Taylor data of a line at its nodes.
import { Formula, type TaylorSeries, taylorSeries } from '@undula/functions';
import { type Line, MASS, type Mode, STIFFNESS, stepOf, TRANSVERSE } from './line.js';
import { intervalOf, type Piecewise, TERMS } from './piecewise.js';
import { LocalSolutions, Series } from './series.js';

/** Over this many cells of a fine grid, a panel's polynomial needs only a few of its terms. */
const RUN = 128;
const NEGLIGIBLE = 2 ** -56;

function addChannel(to: Series, data: Piecewise, panel: number, channel: number, factor: number): void {
  if (channel < 0 || factor === 0) return;
  const slot = panel * data.channels + channel;
  for (let j = 0; j < data.terms[slot]; j++) {
    to.re[j] += factor * data.coefficients[2 * (slot * TERMS + j)];
    to.im[j] += factor * data.coefficients[2 * (slot * TERMS + j) + 1];
    to.complex ||= to.im[j] !== 0;
  }
  to.terms = Math.max(to.terms, data.terms[slot]);
}

/** Changes the variable's unit, and drops the terms that do not matter within `radius`. */
function rescale(series: Series, unit: number, radius: number): void {
  const { re, im, terms } = series;
  let largest = 0;
  series.terms = 0;
  for (let j = 0, power = 1, reach = 1; j < terms; j++, power *= unit, reach *= radius) {
    re[j] *= power;
    im[j] *= power;
    const size = (Math.abs(re[j]) + Math.abs(im[j])) * reach;
    largest = Math.max(largest, size);
    if (size > NEGLIGIBLE * largest) series.terms = j + 1;
  }
}

/** Moves along a line, with the local solutions at the node that it is on. Neighbouring nodes are the cheapest. */
export class Expansion extends LocalSolutions {
  step: number = 0;
  /** Whether a and K are the same as at the node before, so that `even` and `odd` still hold. */
  isSameMedium: boolean = false;
  private mode: Mode = { scale: 1, shift: 0, source: -1 };
  private segment = -1;
  /** The run of nodes that `about` serves, counted within the segment, and the point that it is centred on. */
  private from = 0;
  private to = -1;
  private center = 0;
  private readonly about = [new Series(), new Series(), new Series()];
  private readonly scratch = new Series();
  private formulas: Formula[] = [];
  private derivatives: TaylorSeries[] | undefined;

  constructor(readonly line: Line) {
    super(line.order);
  }

  select(mode: Mode): void {
    this.mode = mode;
    this.to = -1;
  }

  moveTo(segment: number, node: number): void {
    const isNewRun = segment !== this.segment || node < this.from || node > this.to;
    if (isNewRun) this.startRun(segment, node);
    const { about, order } = this;
    if (this.derivatives) {
      this.copyDerivatives(this.derivatives, node);
      return;
    }
    const t = node - this.center;
    this.isSameMedium = !isNewRun && about[0].terms <= 1 && about[1].terms <= 1;
    if (!this.isSameMedium) {
      this.a.recenter(about[0], t, order);
      this.k.recenter(about[1], t, order - 1);
    }
    this.f.recenter(about[2], t, order - 1);
  }

  /** Where a and K are constant up to the node `to` of the segment: the source, in powers of the distance from `center`. */
  get uniformRun(): { to: number; center: number; source: Series } | undefined {
    const { about, to, center, derivatives } = this;
    return derivatives || about[0].terms > 1 || about[1].terms > 1 ? undefined : { to, center, source: about[2] };
  }

  private startRun(segment: number, node: number): void {
    const { grid, medium, sources, formulas } = this.line;
    const { breaks } = medium;
    const start = grid.stops[segment];
    const cells = grid.firstNode[segment + 1] - grid.firstNode[segment];
    const step = (this.step = stepOf(grid, segment));
    if (formulas && segment !== this.segment) this.formulas = formulas[segment].map((json) => Formula.fromJSON(json));
    this.segment = segment;
    this.from = node - (node % RUN);
    this.to = Math.min(cells, this.from + RUN - 1);
    if (formulas) {
      this.differentiate(start, cells);
      return;
    }
    // The two ends of a segment take the data from inside it.
    const panelOf = (i: number): number => intervalOf(breaks, start + step * Math.min(cells - 0.01, Math.max(0.01, i)));
    const panel = panelOf(node);
    while (panelOf(this.from) < panel) this.from++;
    while (panelOf(this.to) > panel) this.to--;
    this.center = (this.from + this.to) / 2;

    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    const at = (start - breaks[panel] + this.center * step) / half - 1;
    const { scratch, mode } = this;
    for (let i = 0; i < 3; i++) {
      scratch.clear();
      if (i === 0) addChannel(scratch, medium, panel, STIFFNESS, 1);
      if (i === 1) addChannel(scratch, medium, panel, MASS, mode.scale * step * step);
      if (i === 1) addChannel(scratch, medium, panel, TRANSVERSE, -mode.shift * step * step);
      if (i === 2) addChannel(scratch, sources, panel, mode.source, step * step);
      this.about[i].recenter(scratch, at, TERMS);
      rescale(this.about[i], step / half, this.to - this.center + 1);
    }
  }

  private differentiate(start: number, cells: number): void {
    const { from, step } = this;
    const inset = 2 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(start + cells * step));
    const coordinates = Float64Array.from({ length: this.to - from + 1 }, (_, i) =>
      Math.min(start + cells * step - inset, start + Math.max(inset, (from + i) * step)),
    );
    const points = { count: coordinates.length, dimension: 1, coordinates };
    this.derivatives = this.formulas.map((formula) =>
      taylorSeries(formula, points, { variables: ['x'], order: this.order - 1 }),
    );
  }

  private copyDerivatives(derivatives: readonly TaylorSeries[], node: number): void {
    const { order, step } = this;
    const first = (node - this.from) * order;
    for (let i = 0; i < 3; i++) {
      const { re, im } = derivatives[i];
      const series = i === 0 ? this.a : i === 1 ? this.k : this.f;
      for (let j = 0, power = i === 0 ? 1 : step * step; j < order; j++, power *= step) {
        series.re[j] = re[first + j] * power;
        series.im[j] = im ? im[first + j] * power : 0;
      }
      series.terms = order;
      series.complex = im !== null;
    }
  }
}
