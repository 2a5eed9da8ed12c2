// Legendre series of data on an edge. Panels are halved where the data are rough, as at a singular end or a jump.
import { gaussLobatto } from '@undula/functions';
import type { Mesh } from '@undula/mesh';
import { type Edge, type EdgePoints, edgePoints } from '../engine/edges.js';
import { legendreAt, unitRule } from '../engine/legendre.js';

/** Complex series of a value, and of a flux times the length. */
export interface EdgeSeries {
  readonly value: Float64Array;
  readonly flux: Float64Array;
}

/** Writes a complex value and a complex flux for each point. */
export type EdgeSampler = (points: EdgePoints, out: Float64Array) => void;

interface Panel {
  readonly from: number;
  readonly width: number;
  readonly nodes: Float64Array;
  readonly samples: Float64Array;
  readonly error: number;
}

const EXTRA_POINTS = 8;
const MOST_PANELS = 130;
const ACCURACY = 1e-13;
/** In rounding errors of the coordinates. The nodes of a shorter panel could land on a singular end. */
const SHORTEST = 1e-12;

export class SeriesIntegrator {
  /** The largest datum so far, beside which noise on other edges needs no care. */
  scale = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly extent: number,
  ) {}

  integrate(edge: Edge, terms: number, conductance: number, sample: EdgeSampler): EdgeSeries {
    const count = terms + EXTRA_POINTS;
    const rule = unitRule(count);
    const panels = this.panels(edge, count, conductance, sample);
    const [value, flux] = [new Float64Array(2 * terms), new Float64Array(2 * terms)];
    const legendre = new Float64Array(terms);
    for (const { width, nodes, samples } of panels) {
      for (let i = 0; i < count; i++) {
        legendreAt(nodes[i], legendre);
        for (let at = 0; at < 2 * terms; at++) {
          const weight = width * rule.weights[i] * legendre[at >> 1];
          value[at] += weight * samples[4 * i + (at & 1)];
          flux[at] += weight * samples[4 * i + 2 + (at & 1)];
        }
      }
    }
    return { value, flux };
  }

  /** The parameters at which halving went on and on. */
  roughPlaces(edge: Edge, sample: EdgeSampler): number[] {
    const panels = this.panels(edge, 2 * EXTRA_POINTS, 1, sample);
    const isNarrowest = ({ from, width }: Panel): boolean =>
      width < 1e-4 &&
      panels.every(
        (other) =>
          Math.abs(other.from - from) > 1e-3 || other.width > width || (other.width === width && other.from >= from),
      );
    return panels
      .filter(isNarrowest)
      .map(({ from, width }) => (from === 0 ? 0 : from + 3 * width > 1 ? 1 : from + width));
  }

  /** `conductance` makes a flux comparable with a value. */
  private panels(edge: Edge, count: number, conductance: number, sample: EdgeSampler): Panel[] {
    const { mesh } = this;
    const rule = unitRule(count);
    const unit = (channel: number): number => (channel < 2 ? 1 : 1 / conductance);
    const panelAt = (from: number, width: number): Panel => {
      const nodes = rule.nodes.map((node) => from + width * node);
      const points = edgePoints(mesh, edge, nodes);
      const samples = new Float64Array(4 * count);
      sample(points, samples);
      let error = 0;
      for (let channel = 0; channel < 4; channel++) {
        let [last, before] = [0, 0];
        for (let i = 0; i < count; i++) {
          if (channel >= 2) samples[4 * i + channel] *= points.speeds[i];
          const value = samples[4 * i + channel] * unit(channel);
          if (width === 1) this.scale = Math.max(this.scale, Math.abs(value));
          last += value * rule.analysis.data[(i + 1) * count - 1];
          before += value * rule.analysis.data[(i + 1) * count - 2];
        }
        error += width * (Math.abs(last) + Math.abs(before));
      }
      return { from, width, nodes, samples, error };
    };

    const panels = [panelAt(0, 1)];
    const magnitude = Math.abs(mesh.vertices[2 * edge.from]) + Math.abs(mesh.vertices[2 * edge.from + 1]);
    const shortest = SHORTEST * (1 + magnitude / edge.length);
    const enough = this.scale * Math.max(ACCURACY, (1e-15 * magnitude) / this.extent);
    while (panels.length < MOST_PANELS) {
      const errors = panels.map(({ width, error }) => (width > shortest ? error : 0));
      const worst = errors.indexOf(Math.max(...errors));
      if (!(errors[worst] > enough)) break;
      const { from, width } = panels[worst];
      panels.splice(worst, 1, panelAt(from, width / 2), panelAt(from + width / 2, width / 2));
    }

    return panels;
  }
}

/** The series of the values' interpolant at the Gauss–Lobatto nodes: Remark 2 of the thesis. */
export function lobattoInterpolant(
  mesh: Mesh,
  edge: Edge,
  degree: number,
  terms: number,
  sample: EdgeSampler,
): EdgeSeries {
  const nodes = gaussLobatto(degree + 1).points.map((x) => (x + 1) / 2);
  const samples = new Float64Array(4 * nodes.length);
  sample(edgePoints(mesh, edge, nodes), samples);
  const value = new Float64Array(2 * terms);
  const gauss = unitRule(terms);
  gauss.nodes.forEach((s, i) => {
    nodes.forEach((node, j) => {
      const cardinal = nodes.reduce(
        (product, other) => (other === node ? product : (product * (s - other)) / (node - other)),
        1,
      );
      for (let at = 0; at < 2 * terms; at++)
        value[at] += gauss.analysis.data[i * terms + (at >> 1)] * cardinal * samples[4 * j + (at & 1)];
    });
  });
  return { value, flux: new Float64Array(2 * terms) };
}
