export type Contour = { x: number; y: number; onCurve: boolean }[];

/** The glyphs of DejaVu Sans, read from its TrueType tables. Other fonts use parts of the format that are left out. */
export class Font {
  readonly unitsPerEm: number;
  private readonly view: DataView;
  private readonly tables: Record<string, number> = {};

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0, at = 12; i < this.view.getUint16(4); i++, at += 16)
      this.tables[String.fromCharCode(...bytes.subarray(at, at + 4))] = this.view.getUint32(at + 8);
    this.unitsPerEm = this.view.getUint16(this.tables.head + 18);
  }

  /** From the character map of format 12. Glyph 0 is the box that stands for a missing character. */
  glyph(code: number): number {
    const { view } = this;
    const { cmap } = this.tables;
    for (let i = 0; i < view.getUint16(cmap + 2); i++) {
      const map = cmap + view.getUint32(cmap + 8 + 8 * i);
      if (view.getUint16(map) !== 12) continue;
      for (let at = map + 16; at < map + view.getUint32(map + 4) && view.getUint32(at) <= code; at += 12)
        if (code <= view.getUint32(at + 4)) return view.getUint32(at + 8) + code - view.getUint32(at);
    }
    return 0;
  }

  advance(glyph: number): number {
    const listed = this.view.getUint16(this.tables.hhea + 34);
    return this.view.getUint16(this.tables.hmtx + 4 * Math.min(glyph, listed - 1));
  }

  contours(glyph: number): Contour[] {
    const [start, end] = [glyph, glyph + 1].map(
      (i) => this.tables.glyf + this.view.getUint32(this.tables.loca + 4 * i),
    );
    if (start === end) return [];
    const count = this.view.getInt16(start);
    return count < 0 ? this.compositeContours(start + 10) : this.simpleContours(start + 10, count);
  }

  /** Other glyphs, each with a shift: a letter and its accent, say. */
  private compositeContours(at: number): Contour[] {
    const { view } = this;
    const flags = view.getUint16(at);
    const isWide = flags & 1;
    const [dx, dy] = [0, 1].map((i) => (isWide ? view.getInt16(at + 4 + 2 * i) : view.getInt8(at + 4 + i)));
    const own = this.contours(view.getUint16(at + 2)).map((contour) =>
      contour.map((p) => ({ ...p, x: p.x + dx, y: p.y + dy })),
    );
    return flags & 32 ? [...own, ...this.compositeContours(at + (isWide ? 8 : 6))] : own;
  }

  private simpleContours(start: number, count: number): Contour[] {
    const { view } = this;
    const ends = Array.from({ length: count }, (_, i) => view.getUint16(start + 2 * i) + 1);
    let at = start + 2 * count + 2 + view.getUint16(start + 2 * count);
    const flags: number[] = [];
    while (flags.length < ends[count - 1]) {
      const flag = view.getUint8(at++);
      for (let repeats = flag & 8 ? view.getUint8(at++) : 0; repeats >= 0; repeats--) flags.push(flag);
    }
    const [xs, ys] = [0, 1].map((axis) => {
      let value = 0;
      return flags.map((flag) => {
        const sameOrPositive = flag & (16 << axis);
        if (flag & (2 << axis)) value += (sameOrPositive ? 1 : -1) * view.getUint8(at++);
        else if (!sameOrPositive) {
          value += view.getInt16(at);
          at += 2;
        }
        return value;
      });
    });
    const points = flags.map((flag, i) => ({ x: xs[i], y: ys[i], onCurve: (flag & 1) === 1 }));
    return ends.map((end, i) => points.slice(ends[i - 1] ?? 0, end));
  }
}
