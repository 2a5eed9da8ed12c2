// The source's share of the right-hand side.
import { type Complex, complexMultiply, complexScale, type Phase } from '@undula/base';
import type { Data, Datum } from '@undula/core/method';
import { eighthDifference } from '../grid/smoothness.js';
import { addProduct, entry, SOURCE_LENGTH, weightedSum } from './expansion.js';
import { type Grid, nodeBatches, nodeCount, nodePositions, pointsAt } from './grid.js';
import type { Medium } from './medium.js';
import { derivativesAt } from './sampling.js';
import { type Row, rowAt, type Scheme } from './scheme.js';

/** Differences of the source reach this many cells, |i| + |j|. Three give order 6; the fourth helps waves. */
const REACH = 4;
/** h²ᵖ∂²ᵖ as a series in the second difference δ². */
const IN_DIFFERENCES = [
  [1, 0, 0, 0, 0],
  [0, 1, -1 / 12, 1 / 90, -1 / 560],
  [0, 0, 1, -1 / 6, 7 / 240],
  [0, 0, 0, 1, -1 / 4],
];
/** δ²ᵖ, from its centre outwards. */
const DIFFERENCES = [[1], [-2, 1], [6, -4, 1], [-20, 15, -6, 1], [70, -56, 28, -8, 1]];
const BATCH = 2048;

/** The interior row's weights as a symmetric kernel: `kernel[j][i]`, real (part 0) or imaginary. */
function differenceKernel({ source }: Row, part: number): number[][] {
  const kernel = DIFFERENCES.map(() => DIFFERENCES.map(() => 0));
  for (let m = 0; m < IN_DIFFERENCES.length; m++) {
    for (let n = 0; m + n < IN_DIFFERENCES.length; n++) {
      // Expanding along x or along y gives weights that differ within the truncation error.
      const mean = (source[entry(2 * m, 2 * n) + part] + source[entry(2 * n, 2 * m) + part]) / 2;
      for (let p = m; p <= REACH; p++) {
        for (let q = n; p + q <= REACH; q++) {
          const weight = mean * IN_DIFFERENCES[m][p] * IN_DIFFERENCES[n][q];
          for (const [j, y] of DIFFERENCES[q].entries())
            for (const [i, x] of DIFFERENCES[p].entries()) kernel[j][i] += weight * x * y;
        }
      }
    }
  }
  return kernel;
}

/** Adds factor × (kernel * f) on grid line j, at the nodes that are `REACH` from its ends. `sums` is workspace. */
function convolveLine(
  load: Float64Array,
  f: Float64Array,
  kernel: Float64Array,
  factor: Complex,
  j: number,
  sums: Float64Array[],
): void {
  const [d1, d2, d3] = sums;
  const w = d1.length;
  const [k00, k01, k02, k03, k04, k11, k12, k13, k22] = kernel;
  const { re, im } = factor;
  for (let i = 0, n = j * w; i < w; i++, n++) {
    d1[i] = f[n - w] + f[n + w];
    d2[i] = f[n - 2 * w] + f[n + 2 * w];
    d3[i] = f[n - 3 * w] + f[n + 3 * w];
  }
  for (let i = REACH, n = j * w + REACH; i < w - REACH; i++, n++) {
    const sum =
      k00 * f[n] +
      k01 * (f[n - 1] + f[n + 1] + d1[i]) +
      k02 * (f[n - 2] + f[n + 2] + d2[i]) +
      k03 * (f[n - 3] + f[n + 3] + d3[i]) +
      k04 * (f[n - 4] + f[n + 4] + f[n - 4 * w] + f[n + 4 * w]) +
      k11 * (d1[i - 1] + d1[i + 1]) +
      k12 * (d1[i - 2] + d1[i + 2] + d2[i - 1] + d2[i + 1]) +
      k13 * (d1[i - 3] + d1[i + 3] + d3[i - 1] + d3[i + 1]) +
      k22 * (d2[i - 2] + d2[i + 2]);
    load[2 * n] += re * sum;
    load[2 * n + 1] += im * sum;
  }
}

function convolve(load: Float64Array, f: Float64Array, kernel: number[][], factor: Complex, { cells }: Grid): void {
  const octant = Float64Array.from(kernel.flatMap((row, j) => row.slice(j, REACH + 1 - j)));
  const sums = [1, 2, 3].map(() => new Float64Array(cells[0] + 1));
  for (let j = REACH; j <= cells[1] - REACH; j++) convolveLine(load, f, octant, factor, j, sums);
}

/** 1 at the nodes whose differences would cross a side or an interface. */
function outOfReach(grid: Grid, irregular: Iterable<number>): Uint8Array {
  const [nx, ny] = grid.cells;
  const width = nx + 1;
  const marks = new Uint8Array(nodeCount(grid)).fill(1);
  for (let j = REACH; j <= ny - REACH; j++) marks.fill(0, j * width + REACH, (j + 1) * width - REACH);
  for (const node of irregular) {
    for (let j = -REACH; j <= REACH; j++) {
      const [center, half] = [node + j * width, REACH - Math.abs(j)];
      if (center >= 0) marks.fill(1, Math.max(0, center - half), center + half + 1);
    }
  }
  return marks;
}

/** The largest eighth difference on every fourth grid line, over the source's size. */
function roughness(parts: readonly Float64Array[], marks: Uint8Array, width: number): Roughness {
  let size = 0;
  let worst = 0;
  let node = 0;
  for (const f of parts) {
    for (let first = 0, j = 0; first < f.length; first += width, j++) {
      for (let i = 0; i < width; i += j % 4 === 0 ? 1 : 4) {
        const n = first + i;
        size = Math.max(size, Math.abs(f[n]));
        if (marks[n]) continue;
        const difference = Math.max(
          j % 4 === 0 ? eighthDifference(f, n, 1) : 0,
          i % 4 === 0 ? eighthDifference(f, n, width) : 0,
        );
        if (difference <= worst) continue;
        worst = difference;
        node = n;
      }
    }
  }
  return { value: worst / size, node };
}

function nextMarked(marks: Uint8Array, first: number): Int32Array {
  const nodes = new Int32Array(BATCH);
  let count = 0;
  for (let node = marks.indexOf(1, first); node >= 0 && count < BATCH; node = marks.indexOf(1, node + 1))
    nodes[count++] = node;
  return nodes.subarray(0, count);
}

function scatter(into: Float64Array, nodes: Int32Array, values: Float64Array): void {
  if (nodes[nodes.length - 1] - nodes[0] === nodes.length - 1) into.set(values, nodes[0]);
  else for (let n = 0; n < nodes.length; n++) into[nodes[n]] = values[n];
}

export interface Roughness {
  readonly value: number;
  readonly node: number;
}

export class SourceLoad {
  /** The source in each zone. */
  private readonly data: Datum[] = [];

  constructor(
    private readonly source: Data,
    private readonly medium: Medium,
    private readonly scheme: Scheme,
    private readonly zoneOfNode: Uint16Array | null,
    private readonly irregular: Iterable<number>,
  ) {}

  /** Writes into a load that is still zero. */
  async write(load: Float64Array, taylor: boolean, phase: Phase): Promise<Roughness | undefined> {
    if (this.source.isZero) return undefined;
    const { grid, rows } = this.scheme;
    const factor = complexScale(this.medium.density, -(grid.h ** 2));
    const marks = outOfReach(grid, this.irregular);
    let rough: Roughness | undefined;
    if (taylor) marks.fill(1);
    else {
      const parts = await this.values(phase);
      for (const kernelPart of this.scheme.z2.im === 0 ? [0] : [0, 1]) {
        const kernel = differenceKernel(rows[4] as Row, kernelPart);
        parts.forEach((f, part) => {
          const unit = part + kernelPart === 1 ? { re: 0, im: 1 } : { re: 1 - 2 * part, im: 0 };
          convolve(load, f, kernel, complexMultiply(factor, unit), grid);
        });
      }
      rough = roughness(parts, marks, grid.cells[0] + 1);
    }
    for (let first = 0; first < marks.length;) {
      const nodes = nextMarked(marks, first);
      this.writeByDerivatives(load, nodes, factor);
      first = nodes.length < BATCH ? marks.length : nodes[BATCH - 1] + 1;
      if (phase.due) await phase.report(0.5 + first / marks.length / 2);
    }
    return rough;
  }

  /** Leaves out zones without a source. */
  private *byZone(nodes: Int32Array): Generator<[Datum, Int32Array, number]> {
    const { zoneOfNode, medium, data, source } = this;
    for (let zone = 0; zone < medium.regions.zones.length; zone++) {
      const within = zoneOfNode ? nodes.filter((node) => zoneOfNode[node] === zone) : nodes;
      if (within.length === 0) continue;
      data[zone] ??= source.in(medium.regions.zones[zone]);
      if (!data[zone].isZero) yield [data[zone], within, zone];
    }
  }

  /** The real part at every node, and the imaginary part if there is one. */
  private async values(phase: Phase): Promise<Float64Array[]> {
    const { grid } = this.scheme;
    const count = nodeCount(grid);
    const parts = [new Float64Array(count)];
    for (const { nodes: batch, coordinates } of nodeBatches(grid)) {
      for (const [datum, nodes] of this.byZone(batch)) {
        const { re, im } = datum.evaluate(
          pointsAt(nodes.length === batch.length ? coordinates : nodePositions(grid, nodes)),
        );
        for (const [part, values] of (im ? [re, im] : [re]).entries()) {
          parts[part] ??= new Float64Array(count);
          scatter(parts[part], nodes, values);
        }
      }
      if (phase.due) await phase.report(batch[0] / count / 2);
    }
    return parts;
  }

  private writeByDerivatives(load: Float64Array, batch: Int32Array, factor: Complex): void {
    const { scheme } = this;
    const { grid } = scheme;
    const width = grid.cells[0] + 1;
    const rowOf = (node: number): Row | undefined => rowAt(scheme, node % width, Math.floor(node / width));
    for (const node of batch) load[2 * node] = load[2 * node + 1] = 0;
    for (const [datum, nodes, zone] of this.byZone(batch.filter(rowOf))) {
      const derivatives = derivativesAt(datum, nodePositions(grid, nodes), {
        grid,
        regions: this.medium.regions,
        zone,
      });
      for (let n = 0; n < nodes.length; n++) {
        const { re, im } = weightedSum((rowOf(nodes[n]) as Row).source, derivatives, n * SOURCE_LENGTH);
        addProduct(load, 2 * nodes[n], factor, re, im);
      }
    }
  }
}
