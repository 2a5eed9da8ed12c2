import { InputError } from '@undula/base';
import type { Points, Values } from '../points.js';
import { neededNodes } from './graph.js';
import { KERNELS } from './kernels.js';
import { isLeaf, type Node } from './nodes.js';
import { createRegisters, hasImaginaryPart, type Kernel, LONGEST_CHUNK, type Register } from './register.js';

/** Programs with many registers take shorter chunks, to hold about this many numbers. */
const WORKING_SET = 2 ** 17;

interface Step {
  readonly kernel: Kernel;
  readonly out: Register;
  readonly args: readonly Register[];
  readonly numbers: readonly number[];
}

interface Input {
  readonly source: 'coordinates' | 'normals' | 'time';
  readonly axis: number;
  readonly out: Float64Array;
}

/** Gives each needed node a register. One that is no longer read is used again, unless it holds a leaf or a result. */
function allocate(nodes: readonly Node[], results: readonly number[]): { slots: Int32Array; count: number } {
  const needed = neededNodes(nodes, results);
  const lastUse = new Int32Array(nodes.length);
  nodes.forEach(({ args }, id) => {
    if (needed[id]) for (const arg of args) lastUse[arg] = isLeaf(nodes[arg].op) ? -1 : id;
  });
  for (const id of results) lastUse[id] = -1;
  const slots = new Int32Array(nodes.length).fill(-1);
  const free: number[] = [];
  let count = 0;
  nodes.forEach(({ op, args }, id) => {
    if (!needed[id]) return;
    slots[id] = (isLeaf(op) ? undefined : free.pop()) ?? count++;
    for (const arg of args) {
      if (lastUse[arg] !== id) continue;
      lastUse[arg] = -1;
      free.push(slots[arg]);
    }
  });
  return { slots, count };
}

function load({ source, axis, out }: Input, points: Points, start: number, n: number): void {
  const data = points[source];
  const stride = source === 'time' ? 1 : points.dimension;
  if (source === 'normals' && data === undefined) {
    throw new InputError('no-normals', 'The formula uses the normal (nx, ny, nz) at points that have none.', {
      fix: 'Use the normal only in boundary data.',
    });
  }
  if (typeof data !== 'object' || axis >= stride) {
    out.fill(typeof data === 'number' ? data : 0, 0, n);
    return;
  }
  if (data.length < points.count * stride) {
    throw new InputError('invalid-argument', `"${source}" has ${data.length} numbers for ${points.count} points.`, {
      fix: `Give ${stride} for each point.`,
    });
  }
  for (let j = 0, at = start * stride + axis; j < n; j++, at += stride) out[j] = data[at];
}

function scatter(to: Float64Array, first: number, stride: number, from: Float64Array, n: number): void {
  if (stride === 1 && n === from.length) to.set(from, first);
  else for (let j = 0, at = first; j < n; j++, at += stride) to[at] = from[j];
}

/** Nodes in coordinates, compiled to steps on registers that each hold a chunk of points. */
export class Program {
  private readonly chunk: number;
  private readonly inputs: Input[] = [];
  private readonly steps: Step[] = [];
  private readonly results: Register[];

  constructor(nodes: readonly Node[], results: readonly number[]) {
    const { slots, count } = allocate(nodes, results);
    // A length just below a power of two keeps the registers from competing for the same cache lines.
    this.chunk = Math.max(24, Math.min(LONGEST_CHUNK - 8, Math.floor(WORKING_SET / count)));
    const registers = createRegisters(count, this.chunk);
    nodes.forEach(({ op, args, numbers }, id) => {
      if (slots[id] < 0) return;
      const out = registers[slots[id]];
      if (op === 'constant') {
        out.re.fill(numbers[0]);
        out.complex = numbers[1] !== 0;
        if (out.complex) out.im.fill(numbers[1]);
      } else if (isLeaf(op)) {
        const source = op === 't' ? 'time' : op[0] === 'n' ? 'normals' : 'coordinates';
        this.inputs.push({ source, axis: Math.max(0, 'xyz'.indexOf(op.slice(-1))), out: out.re });
      } else {
        this.steps.push({ kernel: KERNELS[op], out, args: args.map((arg) => registers[slots[arg]]), numbers });
      }
    });
    this.results = results.map((id) => registers[slots[id]]);
  }

  /** All the results of the first point, then those of the second, and so on. */
  run(points: Points): Values {
    const { results } = this;
    const width = results.length;
    const re = new Float64Array(points.count * width);
    let im: Float64Array | null = null;
    for (let start = 0; start < points.count; start += this.chunk) {
      const n = Math.min(this.chunk, points.count - start);
      for (const input of this.inputs) load(input, points, start, n);
      for (const step of this.steps) step.kernel(step.out, step.args, n, step.numbers);
      for (let k = 0; k < width; k++) {
        scatter(re, start * width + k, width, results[k].re, n);
        if (!hasImaginaryPart(results[k], n)) continue;
        im ??= new Float64Array(re.length);
        scatter(im, start * width + k, width, results[k].im, n);
      }
    }
    return { re, im };
  }
}
