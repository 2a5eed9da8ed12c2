const LEAF_SIZE = 6;

/**
 * A static hierarchy of bounding boxes in any dimension. Each node is cut through the middle of its items' centres,
 * so the tree follows a graded mesh down to any scale, where a fixed grid or space-filling curve runs out of digits.
 */
export class BoxTree {
  /** The items that the last `search` found; it returned their number. */
  readonly found: number[] = [];
  private readonly items: Int32Array;
  /** Nodes in depth-first order: for each, its first item and the node that follows its subtree. */
  private links: Int32Array;
  private nodeBoxes: Float64Array = new Float64Array(0);
  private nodeCount = 0;

  /** `boxes` holds a lower and an upper corner per item, and is reordered in place. */
  constructor(
    private readonly dimension: number,
    private readonly boxes: Float64Array,
  ) {
    const count = boxes.length / (2 * dimension);
    this.items = new Int32Array(count).map((_, i) => i);
    this.links = new Int32Array(count + 4);
    if (count > 0) this.divide(0, count);
    this.links[2 * this.nodeCount] = count;
    this.enclose();
  }

  private divide(from: number, to: number): void {
    const node = this.nodeCount++;
    if (2 * node + 4 > this.links.length) {
      const links = new Int32Array(2 * this.links.length);
      links.set(this.links);
      this.links = links;
    }
    this.links[2 * node] = from;
    if (to - from > LEAF_SIZE) {
      const middle = this.partition(from, to);
      this.divide(from, middle);
      this.divide(middle, to);
    }
    this.links[2 * node + 1] = this.nodeCount;
  }

  private partition(from: number, to: number): number {
    const { dimension, boxes, items } = this;
    const width = 2 * dimension;
    // A sample is enough to choose the cut.
    const stride = 1 + ((to - from) >> 5);
    let axis = 0;
    let widest = -1;
    let cut = 0;
    for (let a = 0; a < dimension; a++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i += stride) {
        const center = boxes[width * i + a] + boxes[width * i + dimension + a];
        if (center < low) low = center;
        if (center > high) high = center;
      }
      if (high - low <= widest) continue;
      widest = high - low;
      axis = a;
      cut = (low + high) / 2;
    }
    let i = from;
    for (let j = to - 1; ; i++, j--) {
      while (i <= j && boxes[width * i + axis] + boxes[width * i + dimension + axis] < cut) i++;
      while (i < j && boxes[width * j + axis] + boxes[width * j + dimension + axis] >= cut) j--;
      if (i >= j) break;
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
      for (let k = 0; k < width; k++) {
        const value = boxes[width * i + k];
        boxes[width * i + k] = boxes[width * j + k];
        boxes[width * j + k] = value;
      }
    }
    return i === from || i === to ? (from + to) >> 1 : i;
  }

  private enclose(): void {
    const { dimension, links, boxes } = this;
    const width = 2 * dimension;
    const nodeBoxes = new Float64Array(width * this.nodeCount);
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      const leaf = links[2 * node + 1] === node + 1;
      for (let k = 0; k < width; k++) {
        const sign = k < dimension ? -1 : 1;
        let most = -Infinity;
        if (leaf)
          for (let i = links[2 * node]; i < links[2 * node + 2]; i++)
            most = Math.max(most, sign * boxes[width * i + k]);
        else
          most = Math.max(sign * nodeBoxes[width * (node + 1) + k], sign * nodeBoxes[width * links[2 * node + 3] + k]);
        nodeBoxes[width * node + k] = sign * most;
      }
    }
    this.nodeBoxes = nodeBoxes;
  }

  /** Finds the items whose box meets the given one, widened by `margin`. Corners start at index `at` of their arrays. */
  search(lower: ArrayLike<number>, upper: ArrayLike<number>, margin = 0, at = 0): number {
    const { dimension, links, boxes, nodeBoxes, items, found, nodeCount } = this;
    const width = 2 * dimension;
    // Missing axes repeat the last one, which keeps the test free of loops.
    const y = Math.min(1, dimension - 1);
    const z = dimension - 1;
    const x0 = lower[at] - margin;
    const x1 = upper[at] + margin;
    const y0 = lower[at + y] - margin;
    const y1 = upper[at + y] + margin;
    const z0 = lower[at + z] - margin;
    const z1 = upper[at + z] + margin;
    let count = 0;
    for (let node = 0; node < nodeCount;) {
      const low = width * node;
      const high = low + dimension;
      const meets =
        nodeBoxes[low] <= x1 &&
        nodeBoxes[high] >= x0 &&
        nodeBoxes[low + y] <= y1 &&
        nodeBoxes[high + y] >= y0 &&
        (z < 2 || (nodeBoxes[low + 2] <= z1 && nodeBoxes[high + 2] >= z0));
      if (!meets) {
        node = links[2 * node + 1];
        continue;
      }
      if (links[2 * node + 1] === node + 1) {
        for (let i = links[2 * node]; i < links[2 * node + 2]; i++) {
          const a = width * i;
          const b = a + dimension;
          if (boxes[a] > x1 || boxes[b] < x0 || boxes[a + y] > y1 || boxes[b + y] < y0) continue;
          if (z < 2 || (boxes[a + 2] <= z1 && boxes[b + 2] >= z0)) found[count++] = items[i];
        }
      }
      node++;
    }
    return count;
  }

  /** The same search, into a new list. */
  near(lower: ArrayLike<number>, upper: ArrayLike<number>, margin = 0): number[] {
    return this.found.slice(0, this.search(lower, upper, margin));
  }
}
