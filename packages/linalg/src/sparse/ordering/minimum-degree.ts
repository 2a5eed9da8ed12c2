import type { Graph } from './graph.js';

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Orders a small piece of a graph by minimum weighted degree, on bit sets. The separators around the piece count in
 * the degrees but are not eliminated.
 */
export class MinimumDegree {
  /** One more than the local number of a vertex; 0 outside the piece and its rim. */
  private readonly local: Int32Array;
  private readonly members: Int32Array;
  private sets = new Int32Array(0);
  private degrees = new Int32Array(0);
  private readonly uniform: boolean;

  constructor(private readonly graph: Graph) {
    this.local = new Int32Array(graph.count);
    this.members = new Int32Array(graph.count);
    this.uniform = graph.weights.every((weight) => weight === graph.weights[0]);
  }

  /** Rearranges `vertices` into the order of elimination. */
  order(vertices: Int32Array): void {
    const count = vertices.length;
    const words = this.load(vertices);
    const { sets, degrees, members } = this;
    for (let done = 0; done < count;) {
      let pivot = 0;
      for (let i = 1, least = degrees[0]; i < count; i++) {
        if (degrees[i] >= least) continue;
        least = degrees[i];
        pivot = i;
      }
      const pivotSet = pivot * words;
      degrees[pivot] = 2 ** 31 - 1;
      vertices[done++] = members[pivot];
      sets[pivotSet + (pivot >> 5)] &= ~(1 << pivot);
      for (let word = 0; word << 5 < count; word++) {
        for (let bits = sets[pivotSet + word]; bits !== 0; bits &= bits - 1) {
          const i = (word << 5) + 31 - Math.clz32(bits & -bits);
          if (i >= count) break;
          sets[i * words + (pivot >> 5)] &= ~(1 << pivot);
          degrees[i] += this.join(i * words, pivotSet, words) - this.weightOf(pivot);
        }
      }
    }
  }

  private weightOf(i: number): number {
    return this.uniform ? 1 : this.graph.weights[this.members[i]];
  }

  /** Adds one set to another, and returns the weight that it gained. */
  private join(target: number, source: number, words: number): number {
    const { sets } = this;
    let gained = 0;
    for (let word = 0; word < words; word++) {
      let fresh = sets[source + word] & ~sets[target + word];
      if (fresh === 0) continue;
      sets[target + word] |= fresh;
      if (this.uniform) gained += bitCount(fresh);
      else
        for (; fresh !== 0; fresh &= fresh - 1) gained += this.weightOf((word << 5) + 31 - Math.clz32(fresh & -fresh));
    }
    return gained;
  }

  /** Builds the set of each vertex with its neighbours, and returns the words per set. */
  private load(vertices: Int32Array): number {
    const { local, members } = this;
    const { start, neighbours } = this.graph;
    const count = vertices.length;
    let total = 0;
    for (; total < count; total++) {
      members[total] = vertices[total];
      local[vertices[total]] = total + 1;
    }
    for (let i = 0; i < count; i++) {
      for (let e = start[members[i]], end = start[members[i] + 1]; e < end; e++) {
        if (local[neighbours[e]] > 0) continue;
        members[total] = neighbours[e];
        local[neighbours[e]] = ++total;
      }
    }
    const words = (total + 31) >> 5;
    if (this.sets.length < count * words) this.sets = new Int32Array(2 * count * words);
    if (this.degrees.length < count) this.degrees = new Int32Array(2 * count);
    const { sets, degrees } = this;
    sets.fill(0, 0, count * words);
    for (let i = 0; i < count; i++) {
      sets[i * words + (i >> 5)] |= 1 << i;
      degrees[i] = 0;
      for (let e = start[members[i]], end = start[members[i] + 1]; e < end; e++) {
        const j = local[neighbours[e]] - 1;
        sets[i * words + (j >> 5)] |= 1 << j;
        if (j !== i) degrees[i] += this.weightOf(j);
      }
    }
    for (let i = 0; i < total; i++) local[members[i]] = 0;
    return words;
  }
}
