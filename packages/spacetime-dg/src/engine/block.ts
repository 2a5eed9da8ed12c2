// A block is the space-time mesh between two flat fronts. Marching repeats it, so its times start at 0.

/** The cells under an element, which all elements stacked on them share. */
export interface Site {
  readonly center: readonly number[];
  readonly radius: number;
  readonly cells: readonly number[];
  /** The height of a slab's elements; 0 for tents, whose heights differ. */
  readonly height: number;
}

/**
 * Plain data. An element is made of prisms, each over one cell between two planes, and has faces, each over one facet
 * between two planes. A pair of planes is 8 numbers: for the lower and then the upper one, the time at the site's
 * centre and its gradient. `xStart[e]` up to `xStart[e + 1]` are the prisms, faces or links of element e.
 */
export interface Block {
  readonly height: number;
  readonly elementCount: number;
  readonly site: Int32Array;
  readonly midTime: Float64Array;
  readonly prismStart: Int32Array;
  readonly prismCell: Int32Array;
  /** The element under the prism; `~e` for the element e of the block before. */
  readonly prismBelow: Int32Array;
  /** 1 where the prism reaches the top of the block. */
  readonly prismIsLast: Uint8Array;
  readonly prismPlanes: Float64Array;
  /** The distinct values of `prismBelow`. */
  readonly linkStart: Int32Array;
  readonly linkBelow: Int32Array;
  readonly faceStart: Int32Array;
  /** The facet times two, plus one where the element lies in its second cell. */
  readonly faceSide: Int32Array;
  /** The element across the face; -1 on the boundary. */
  readonly faceOther: Int32Array;
  readonly facePlanes: Float64Array;
}

export interface Layout {
  readonly block: Block;
  readonly sites: readonly Site[];
}

/** Collects the elements of a block, from the bottom up in each cell. */
export class BlockBuilder {
  private readonly site: number[] = [];
  private readonly midTime: number[] = [];
  private readonly prismStart: number[] = [];
  private readonly prismCell: number[] = [];
  private readonly prismBelow: number[] = [];
  private readonly prismPlanes: number[] = [];
  private readonly faceStart: number[] = [];
  private readonly faceSide: number[] = [];
  private readonly faceOther: number[] = [];
  private readonly facePlanes: number[] = [];
  private readonly topElement: Int32Array;

  constructor(cellCount: number) {
    this.topElement = new Int32Array(cellCount).fill(-1);
  }

  get elementCount(): number {
    return this.site.length;
  }

  addElement(site: number, midTime: number): void {
    this.site.push(site);
    this.midTime.push(midTime);
    this.prismStart.push(this.prismCell.length);
    this.faceStart.push(this.faceSide.length);
  }

  addPrism(cell: number, planes: ArrayLike<number>): void {
    this.prismCell.push(cell);
    this.prismBelow.push(this.topElement[cell]);
    this.topElement[cell] = this.elementCount - 1;
    for (let i = 0; i < 8; i++) this.prismPlanes.push(planes[i]);
  }

  addFace(side: number, other: number, planes: ArrayLike<number>): void {
    this.faceSide.push(side);
    this.faceOther.push(other);
    for (let i = 0; i < 8; i++) this.facePlanes.push(planes[i]);
  }

  finish(height: number): Block {
    const { elementCount, topElement, prismCell } = this;
    const prismStart = new Int32Array(this.prismStart.concat(prismCell.length));
    const prismBelow = new Int32Array(this.prismBelow).map((below, prism) =>
      below < 0 ? ~topElement[prismCell[prism]] : below,
    );
    const prismIsLast = new Uint8Array(prismCell.length);
    const linkStart = new Int32Array(elementCount + 1);
    const linkBelow: number[] = [];
    for (let element = 0; element < elementCount; element++) {
      for (let prism = prismStart[element]; prism < prismStart[element + 1]; prism++) {
        prismIsLast[prism] = Number(topElement[prismCell[prism]] === element);
        if (!linkBelow.includes(prismBelow[prism], linkStart[element])) linkBelow.push(prismBelow[prism]);
      }
      linkStart[element + 1] = linkBelow.length;
    }
    return {
      height,
      elementCount,
      site: new Int32Array(this.site),
      midTime: new Float64Array(this.midTime),
      prismStart,
      prismCell: new Int32Array(prismCell),
      prismBelow,
      prismIsLast,
      prismPlanes: new Float64Array(this.prismPlanes),
      linkStart,
      linkBelow: new Int32Array(linkBelow),
      faceStart: new Int32Array(this.faceStart.concat(this.faceSide.length)),
      faceSide: new Int32Array(this.faceSide),
      faceOther: new Int32Array(this.faceOther),
      facePlanes: new Float64Array(this.facePlanes),
    };
  }
}

/** The element of a value of `prismBelow`, whichever block it lies in. */
export function elementOf(below: number): number {
  return below < 0 ? ~below : below;
}

/** The time of the plane that starts at `at`, at an offset (x, y, z) from the site's centre. */
export function planeTime(planes: Float64Array, at: number, x: number, y: number, z: number): number {
  return planes[at] + planes[at + 1] * x + planes[at + 2] * y + planes[at + 3] * z;
}
