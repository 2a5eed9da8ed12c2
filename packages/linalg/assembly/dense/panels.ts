// Packed panels, and the product of two of them: the inner loop of every blocked kernel.
//
// A real panel holds four vectors, interleaved: 32 bytes for each step of its depth. A complex panel is three real
// ones, its planes: re, im and re + im. Three real products then give a complex one (Higham, Stability of a method
// for multiplying complex matrices with three real matrix multiplications, 1992), with an error that is small
// against the moduli of the entries.
import { addProduct, firstLanes, lane0, lane1, secondLanes } from './entries';

/** The bytes of one real 4 by 4 tile. */
export const TILE: usize = 128;

export function panelBytes(complex: bool, depth: i32): usize {
  return <usize>depth * (complex ? 96 : 32);
}

function packRealPanel(count: i32, depth: i32, a: usize, across: usize, along: usize, factor: f64, panel: usize): void {
  const scale = f64x2.splat(factor), end = panel + (<usize>depth << 5);
  if (across === 8 && count >= 4) {
    for (; panel < end; panel += 32, a += along) {
      v128.store(panel, f64x2.mul(v128.load(a), scale));
      v128.store(panel, f64x2.mul(v128.load(a, 16), scale), 16);
    }
    return;
  }
  const second = count > 1 ? across : 0, third = count > 2 ? across * 2 : 0, fourth = count > 3 ? across * 3 : 0;
  if (along === 8) {
    for (; panel + 32 < end; panel += 64, a += 16) {
      const v0 = f64x2.mul(v128.load(a), scale), v1 = f64x2.mul(v128.load(a + second), scale);
      const v2 = f64x2.mul(v128.load(a + third), scale), v3 = f64x2.mul(v128.load(a + fourth), scale);
      v128.store(panel, firstLanes(v0, v1));
      v128.store(panel, firstLanes(v2, v3), 16);
      v128.store(panel, secondLanes(v0, v1), 32);
      v128.store(panel, secondLanes(v2, v3), 48);
    }
  }
  for (; panel < end; panel += 32, a += along) {
    v128.store(panel, f64x2.mul(firstLanes(v128.load64_zero(a), v128.load64_zero(a + second)), scale));
    v128.store(panel, f64x2.mul(firstLanes(v128.load64_zero(a + third), v128.load64_zero(a + fourth)), scale), 16);
  }
}

/** Puts two neighbouring entries into the three planes of a complex panel. */
export function storePlanes(panel: usize, plane: usize, re: v128, im: v128): void {
  v128.store(panel, re);
  v128.store(panel + plane, im);
  v128.store(panel + 2 * plane, f64x2.add(re, im));
}

function packComplexPanel(count: i32, depth: i32, a: usize, across: usize, along: usize, scales: v128, panel: usize): void {
  const plane = <usize>depth << 5, end = panel + plane;
  const second = count > 1 ? across : 0, third = count > 2 ? across * 2 : 0, fourth = count > 3 ? across * 3 : 0;
  for (; panel < end; panel += 32, a += along) {
    const z0 = f64x2.mul(v128.load(a), scales), z1 = f64x2.mul(v128.load(a + second), scales);
    const z2 = f64x2.mul(v128.load(a + third), scales), z3 = f64x2.mul(v128.load(a + fourth), scales);
    storePlanes(panel, plane, firstLanes(z0, z1), secondLanes(z0, z1));
    storePlanes(panel + 16, plane, firstLanes(z2, z3), secondLanes(z2, z3));
  }
}

function scaleComplexPanel(depth: i32, factor: v128, panel: usize): void {
  const plane = <usize>depth << 5, end = panel + plane;
  const cosine = firstLanes(factor, factor), sine = secondLanes(factor, factor);
  for (; panel < end; panel += 16) {
    const re = v128.load(panel), im = v128.load(panel + plane);
    const scaledRe = f64x2.sub(f64x2.mul(re, cosine), f64x2.mul(im, sine));
    storePlanes(panel, plane, scaledRe, addProduct(f64x2.mul(re, sine), im, cosine));
  }
}

/**
 * Packs `count` vectors times `factor` into consecutive panels. Vectors lie `across` bytes apart, and the entries of
 * one `along` bytes. The last panel is filled up with copies of its first vector.
 */
export function pack(
  complex: bool, conjugated: bool, count: i32, depth: i32, a: usize, across: usize, along: usize, factor: v128, panel: usize,
): void {
  const turns = lane1(factor) !== 0;
  const scales = f64x2.mul(f64x2.splat(turns ? 1 : lane0(factor)), conjugated ? f64x2(1, -1) : f64x2(1, 1));
  for (; count > 0; count -= 4, a += 4 * across, panel += panelBytes(complex, depth)) {
    if (complex) {
      packComplexPanel(count, depth, a, across, along, scales, panel);
      if (turns) scaleComplexPanel(depth, factor, panel);
    } else {
      packRealPanel(count, depth, a, across, along, lane0(factor), panel);
    }
  }
}

/**
 * tile = A B^T, column-major, for each plane in turn: over the first `depth` steps (at least 1) of two panels whose
 * planes lie the given bytes apart.
 */
export function multiplyPanels(complex: bool, depth: i32, a: usize, aPlane: usize, b: usize, bPlane: usize, tile: usize): void {
  const bytes = <usize>depth << 5, last = tile + (complex ? 3 * TILE : TILE);
  for (; tile < last; tile += TILE, a += aPlane - bytes, b += bPlane - bytes) {
    let c00 = f64x2.splat(0), c01 = c00, c02 = c00, c03 = c00, c20 = c00, c21 = c00, c22 = c00, c23 = c00;
    const end = a + bytes;
    do {
      const a0 = v128.load(a), a2 = v128.load(a, 16);
      const b0 = v128.load64_splat(b);
      c00 = addProduct(c00, a0, b0);
      c20 = addProduct(c20, a2, b0);
      const b1 = v128.load64_splat(b, 8);
      c01 = addProduct(c01, a0, b1);
      c21 = addProduct(c21, a2, b1);
      const b2 = v128.load64_splat(b, 16);
      c02 = addProduct(c02, a0, b2);
      c22 = addProduct(c22, a2, b2);
      const b3 = v128.load64_splat(b, 24);
      c03 = addProduct(c03, a0, b3);
      c23 = addProduct(c23, a2, b3);
      a += 32;
      b += 32;
    } while (a !== end);
    v128.store(tile, c00);
    v128.store(tile, c20, 16);
    v128.store(tile, c01, 32);
    v128.store(tile, c21, 48);
    v128.store(tile, c02, 64);
    v128.store(tile, c22, 80);
    v128.store(tile, c03, 96);
    v128.store(tile, c23, 112);
  }
}

/** The real parts of two neighbouring entries of a complex product. */
export function tileRe(tile: usize): v128 {
  return f64x2.sub(v128.load(tile), v128.load(tile, TILE));
}

export function tileIm(tile: usize): v128 {
  return f64x2.sub(f64x2.sub(v128.load(tile, 2 * TILE), v128.load(tile)), v128.load(tile, TILE));
}
