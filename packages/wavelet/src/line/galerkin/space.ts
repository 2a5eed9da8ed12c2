import { dot8, POINTS } from '../gauss.js';
import type { Panels } from './panels.js';

/**
 * Continuous functions on a mesh. In a cell they are the value at its lower end, plus `width` functions that vanish
 * there and are known by their slopes. The first of those rises to 1, and the others return to 0.
 */
export interface Space {
  /** The number of coefficients. The first and the last are the values at the ends. */
  readonly size: number;
  readonly width: number;
  /** For each cell: the coefficients of the two end values, then of the other functions; −1 for one that is absent. */
  readonly coefficients: Int32Array;
  /** Whether the slopes carry the factor 1/a, so that the flux is smoother than they are. */
  readonly followsFlux: boolean;
  /** Writes the slopes of the cell's functions at the points of one of its panels, function by function. */
  fillSlopes(cell: number, panel: number, out: Float64Array): void;
}

/** Numbers each cell's inner functions between its two nodes. */
export function numberInOrder(
  cells: number,
  width: number,
  innerCount: (cell: number) => number = () => width - 1,
): Pick<Space, 'size' | 'width' | 'coefficients'> {
  const coefficients = new Int32Array(cells * (width + 1)).fill(-1);
  let last = 0;
  for (let cell = 0, at = 0; cell < cells; cell++, at += width + 1) {
    coefficients[at] = last;
    for (let k = 0, inner = innerCount(cell); k < inner; k++) coefficients[at + 2 + k] = ++last;
    coefficients[at + 1] = ++last;
  }
  return { size: last + 1, width, coefficients };
}

/** Hat functions. With `flatCenter`, the first two are one function, which is constant on the first cell. */
export function linearSpace({ nodes, cells }: Panels, flatCenter: boolean = false): Space {
  const skipped = flatCenter ? 1 : 0;
  const coefficients = new Int32Array(2 * cells);
  for (let i = 1; i < coefficients.length; i++) coefficients[i] = ((i + 1) >> 1) - skipped;
  return {
    size: cells + 1 - skipped,
    width: 1,
    coefficients,
    followsFlux: false,
    fillSlopes(cell, _panel, out) {
      const slope = cell < skipped ? 0 : 1 / (nodes[cell + 1] - nodes[cell]);
      for (let g = 0; g < POINTS; g++) out[g] = slope;
    },
  };
}

/**
 * The functions whose flux a u′ is a polynomial of a degree below `degree` in each cell. Degree 1 is the multiscale
 * finite element method of Hou and Wu (1997). Where a vanishes they would be singular, and are polynomials instead.
 */
export function harmonicSpace(panels: Panels, degree: number): Space {
  const { nodes, edges, cells, firstOf, diffusivity, rule } = panels;
  const followsFlux = !panels.survey.vanishes;
  // For each cell: 1/∫(1/a), then the mean of each Legendre polynomial under the measure dx/a.
  const moments = new Float64Array(cells * degree);
  const rises = Float64Array.from({ length: degree }, (_, k) => (2 * k + 1) / (k + 1));

  const fillSlopes = (cell: number, panel: number, out: Float64Array): void => {
    const at = cell * degree;
    const scale = 2 / (nodes[cell + 1] - nodes[cell]);
    const start = (edges[panel] - nodes[cell]) * scale - 1;
    const span = (edges[panel + 1] - edges[panel]) * scale;
    for (let g = 0; g < POINTS; g++) {
      const s = start + span * rule.nodes[g];
      const slope = followsFlux ? moments[at] / diffusivity[panel * POINTS + g] : moments[at];
      out[g] = slope;
      for (let k = 1, before = 1, legendre = s; k < degree; k++) {
        out[k * POINTS + g] = slope * (legendre - moments[at + k]);
        const next = rises[k] * (s * legendre - before) + before;
        before = legendre;
        legendre = next;
      }
    }
  };

  const slopes = new Float64Array(degree * POINTS);
  const sums = new Float64Array(degree);
  for (let cell = 0; cell < cells; cell++) {
    moments[cell * degree] = 1;
    sums.fill(0);
    for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
      fillSlopes(cell, panel, slopes);
      const width = edges[panel + 1] - edges[panel];
      for (let k = 0; k < degree; k++) sums[k] += width * dot8(rule.weights, 0, slopes, k * POINTS);
    }
    for (let k = 0; k < degree; k++) moments[cell * degree + k] = (k === 0 ? 1 : sums[k]) / sums[0];
  }
  return { ...numberInOrder(cells, degree), followsFlux, fillSlopes };
}
