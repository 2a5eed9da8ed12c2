export interface SpectrumBounds {
  readonly smallest: number;
  readonly largest: number;
  /** Their ratio. Infinite if zero lies between them, where the two say nothing about it. */
  readonly condition: number;
}

export function boundsOf(smallest: number, largest: number): SpectrumBounds {
  const ratio = largest / smallest;
  return { smallest, largest, condition: ratio > 0 ? Math.max(ratio, 1 / ratio) : Infinity };
}

/** The symmetric tridiagonal matrix that a Lanczos recurrence builds. */
export class LanczosMatrix {
  private readonly diagonal: number[] = [];
  private readonly couplings: number[] = [];
  /** The largest entry. */
  scale = 0;

  get size(): number {
    return this.diagonal.length;
  }

  /** Adds a row with this coupling to the previous one; zero for the first. */
  append(coupling: number, diagonal: number): void {
    this.couplings.push(coupling);
    this.diagonal.push(diagonal);
    this.scale = Math.max(this.scale, Math.abs(coupling), Math.abs(diagonal));
  }

  /** Eigenvalue `index` in ascending order, by bisection on Sturm counts. */
  eigenvalue(index: number): number {
    const { diagonal, couplings, scale } = this;
    let [low, high] = [-3 * scale, 3 * scale];
    for (let step = 0; step < 120 && high - low > Number.EPSILON * Math.abs(low); step++) {
      const middle = (low + high) / 2;
      let below = 0;
      for (let i = 0, pivot = 1; i < diagonal.length; i++) {
        pivot = diagonal[i] - middle - (couplings[i] / pivot) * couplings[i] || -1e-40 * scale;
        if (pivot < 0) below++;
      }
      if (below > index) high = middle;
      else low = middle;
    }
    return (low + high) / 2;
  }

  extremes(): SpectrumBounds {
    return boundsOf(this.eigenvalue(0), this.eigenvalue(this.size - 1));
  }
}
