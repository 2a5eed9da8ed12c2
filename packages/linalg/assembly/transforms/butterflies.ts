// Passes of Stockham's FFT, decimated in frequency. With radix r, m groups and a run of s elements:
//   y[q + s (r p + k)] = w^(p k) sum_j x[q + s (p + m j)] exp(-2 pi i j k / r),  p < m, q < s.
// `run` is s in bytes, and `w` lists the r - 1 twiddle factors of each p. If m is 1, y may be x.
import { add, ELEMENT, im, mul, put, putProduct, re, sub } from './elements';

export function radix2Pass(m: i32, run: usize, x: usize, y: usize, w: usize): void {
  const gap = <usize>m * run;
  for (let p = 0; p < m; p++, w += 16, y += run) {
    for (const end = x + run; x < end; x += ELEMENT, y += ELEMENT) {
      const ar = re(x), ai = im(x), br = re(x + gap), bi = im(x + gap);
      put(y, add(ar, br), add(ai, bi));
      putProduct(y + run, sub(ar, br), sub(ai, bi), w);
    }
  }
}

export function radix3Pass(m: i32, run: usize, x: usize, y: usize, w: usize): void {
  const gap = <usize>m * run, half = f64x2.splat(0.5), sine = f64x2.splat(0.8660254037844386);
  for (let p = 0; p < m; p++, w += 32, y += 2 * run) {
    for (const end = x + run; x < end; x += ELEMENT, y += ELEMENT) {
      const b = x + gap, c = b + gap;
      const sr = add(re(b), re(c)), si = add(im(b), im(c));
      const dr = mul(sine, sub(re(b), re(c))), di = mul(sine, sub(im(b), im(c)));
      const tr = sub(re(x), mul(half, sr)), ti = sub(im(x), mul(half, si));
      put(y, add(re(x), sr), add(im(x), si));
      putProduct(y + run, add(tr, di), sub(ti, dr), w);
      putProduct(y + 2 * run, sub(tr, di), add(ti, dr), w + 16);
    }
  }
}

export function radix4Pass(m: i32, run: usize, x: usize, y: usize, w: usize): void {
  const gap = <usize>m * run;
  for (let p = 0; p < m; p++, w += 48, y += 3 * run) {
    for (const end = x + run; x < end; x += ELEMENT, y += ELEMENT) {
      const b = x + gap, c = b + gap, d = c + gap;
      const ar = re(x), ai = im(x), cr = re(c), ci = im(c);
      const sr = add(ar, cr), si = add(ai, ci), dr = sub(ar, cr), di = sub(ai, ci);
      const br = re(b), bi = im(b), fr = re(d), fi = im(d);
      const tr = add(br, fr), ti = add(bi, fi), er = sub(br, fr), ei = sub(bi, fi);
      put(y, add(sr, tr), add(si, ti));
      if (p === 0) {
        put(y + run, add(dr, ei), sub(di, er));
        put(y + 2 * run, sub(sr, tr), sub(si, ti));
        put(y + 3 * run, sub(dr, ei), add(di, er));
      } else {
        putProduct(y + run, add(dr, ei), sub(di, er), w);
        putProduct(y + 2 * run, sub(sr, tr), sub(si, ti), w + 16);
        putProduct(y + 3 * run, sub(dr, ei), add(di, er), w + 32);
      }
    }
  }
}

export function radix5Pass(m: i32, run: usize, x: usize, y: usize, w: usize): void {
  const gap = <usize>m * run;
  const c1 = f64x2.splat(0.30901699437494745), c2 = f64x2.splat(-0.8090169943749475);
  const s1 = f64x2.splat(0.9510565162951535), s2 = f64x2.splat(0.5877852522924731);
  for (let p = 0; p < m; p++, w += 64, y += 4 * run) {
    for (const end = x + run; x < end; x += ELEMENT, y += ELEMENT) {
      const b = x + gap, c = b + gap, d = c + gap, e = d + gap;
      const ar = re(x), ai = im(x);
      const pr = add(re(b), re(e)), pi = add(im(b), im(e)), qr = add(re(c), re(d)), qi = add(im(c), im(d));
      const ur = sub(re(b), re(e)), ui = sub(im(b), im(e)), vr = sub(re(c), re(d)), vi = sub(im(c), im(d));
      put(y, add(ar, add(pr, qr)), add(ai, add(pi, qi)));
      let tr = add(ar, add(mul(c1, pr), mul(c2, qr))), ti = add(ai, add(mul(c1, pi), mul(c2, qi)));
      let dr = add(mul(s1, ur), mul(s2, vr)), di = add(mul(s1, ui), mul(s2, vi));
      putProduct(y + run, add(tr, di), sub(ti, dr), w);
      putProduct(y + 4 * run, sub(tr, di), add(ti, dr), w + 48);
      tr = add(ar, add(mul(c2, pr), mul(c1, qr)));
      ti = add(ai, add(mul(c2, pi), mul(c1, qi)));
      dr = sub(mul(s2, ur), mul(s1, vr));
      di = sub(mul(s2, ui), mul(s1, vi));
      putProduct(y + 2 * run, add(tr, di), sub(ti, dr), w + 16);
      putProduct(y + 3 * run, sub(tr, di), add(ti, dr), w + 32);
    }
  }
}

/** Any odd radix. `roots` lists exp(2 pi i j / radix), and `folded` has room for `radix` elements. */
export function oddPass(radix: i32, m: i32, run: usize, x: usize, y: usize, w: usize, roots: usize, folded: usize): void {
  const gap = <usize>m * run, r = <usize>radix, half = r >> 1, foldedEnd = folded + 2 * half * ELEMENT;
  for (let p = 0; p < m; p++, w += 16 * (r - 1), y += (r - 1) * run) {
    for (const end = x + run; x < end; x += ELEMENT, y += ELEMENT) {
      const firstRe = re(x), firstIm = im(x);
      let totalRe = firstRe, totalIm = firstIm;
      for (let to = folded, a = x + gap, b = x + (r - 1) * gap; to < foldedEnd; to += 2 * ELEMENT, a += gap, b -= gap) {
        const sr = add(re(a), re(b)), si = add(im(a), im(b));
        put(to, sr, si);
        put(to + ELEMENT, sub(re(a), re(b)), sub(im(a), im(b)));
        totalRe = add(totalRe, sr);
        totalIm = add(totalIm, si);
      }
      put(y, totalRe, totalIm);
      for (let k: usize = 1; k <= half; k++) {
        let tr = firstRe, ti = firstIm, dr = f64x2.splat(0), di = dr;
        for (let from = folded, power = k; from < foldedEnd; from += 2 * ELEMENT) {
          const c = v128.load64_splat(roots + 16 * power), s = v128.load64_splat(roots + 16 * power, 8);
          tr = add(tr, mul(c, re(from)));
          ti = add(ti, mul(c, im(from)));
          dr = add(dr, mul(s, re(from + ELEMENT)));
          di = add(di, mul(s, im(from + ELEMENT)));
          power = select<usize>(power + k - r, power + k, power + k >= r);
        }
        putProduct(y + k * run, add(tr, di), sub(ti, dr), w + 16 * (k - 1));
        putProduct(y + (r - k) * run, sub(tr, di), add(ti, dr), w + 16 * (r - k - 1));
      }
    }
  }
}
