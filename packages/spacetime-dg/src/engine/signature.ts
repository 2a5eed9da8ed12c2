/** Numbers of the size of 1 count as equal when they round to the same multiple of one over this. */
const RESOLUTION = 2 ** 37;

/** Numbers the distinct lists of numbers that it is shown, by a 96-bit hash. It finds the congruent parts of a mesh. */
export class Classifier {
  private readonly classes = new Map<string, number>();
  private readonly hash = Int32Array.of(1, 2, 3);

  get count(): number {
    return this.classes.size;
  }

  addInteger(value: number): void {
    const { hash } = this;
    const a = Math.imul(hash[0] ^ value, 0x85ebca6b);
    const b = Math.imul(hash[1] + value, 0xc2b2ae35);
    const c = Math.imul(hash[2] - value, 0x9e3779b1);
    hash[0] = (a ^ (a >>> 15)) + b;
    hash[1] = (b ^ (b >>> 13)) + c;
    hash[2] = (c ^ (c >>> 16)) + hash[0] + 1;
  }

  /** A number without a unit. */
  add(value: number): void {
    const steps = Math.round(value * RESOLUTION);
    this.addInteger(steps | 0);
    this.addInteger((steps / 2 ** 32) | 0);
  }

  /** A number that is not negative, and is compared relatively. */
  addScale(value: number): void {
    this.add(value > 0 ? Math.log(value) : -1000);
  }

  /** The class of the numbers since the last call. A new class has the number of those before it. */
  finish(): number {
    const { hash, classes } = this;
    const key = `${hash[0]} ${hash[1]} ${hash[2]}`;
    hash[0] = 1;
    hash[1] = 2;
    hash[2] = 3;
    const found = classes.get(key);
    if (found !== undefined) return found;
    classes.set(key, classes.size);
    return classes.size - 1;
  }
}
