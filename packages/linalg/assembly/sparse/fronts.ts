// A front is a square matrix. What is left of it after its pivots is packed column by column as an update for its
// parent. Both hold only the lower triangle in a symmetric factorisation.
import { entryAt, entryBytes } from '../dense/entries';
import { clear } from '../dense/vectors';

/** `memory.copy` leaves WebAssembly, which pays only for long runs. The target may overlap the source from below. */
export function copyBytes(to: usize, from: usize, bytes: usize): void {
  if (bytes > 1024) {
    memory.copy(to, from, bytes);
    return;
  }
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) v128.store(to + i, v128.load(from + i));
  for (; i < bytes; i += 4) store<i32>(to + i, load<i32>(from + i));
}

export function clearFront(complex: bool, symmetric: bool, height: i32, front: usize, first: i32, end: i32): void {
  for (let j = first; j < end; j++) {
    const top = symmetric ? j : 0;
    clear(entryAt(complex, front, height, top, j), <usize>(height - top) * entryBytes(complex));
  }
}

function addScattered(complex: bool, from: usize, offsets: usize, offsetsEnd: usize, column: usize): void {
  if (complex) {
    for (; offsets < offsetsEnd; offsets += 4, from += 16) {
      const to = column + load<u32>(offsets);
      v128.store(to, f64x2.add(v128.load(to), v128.load(from)));
    }
    return;
  }
  for (; offsets < offsetsEnd; offsets += 4, from += 8) {
    const to = column + load<u32>(offsets);
    store<f64>(to, load<f64>(to) + load<f64>(from));
  }
}

/**
 * Lists the byte offset, within a column of the front, of each row of a child's update. Its first `delayed` rows go to
 * those from `delayedPlace` on, and each other row to the one that `places` gives for its index.
 */
export function placeUpdate(
  complex: bool, size: i32, indices: usize, delayed: i32, delayedPlace: i32, places: usize, offsets: usize,
): void {
  const entry = entryBytes(complex);
  for (let i = 0; i < size; i++) {
    const place = i < delayed ? delayedPlace + i : load<i32>(places + (load<u32>(indices + (<usize>i << 2)) << 2));
    store<u32>(offsets + (<usize>i << 2), <usize>place * entry);
  }
}

/** Adds the columns of an update from `first` up to `end` to a front. */
export function addUpdate(
  complex: bool, symmetric: bool, size: i32, values: usize, offsets: usize, height: i32, front: usize, first: i32, end: i32,
): void {
  const entry = entryBytes(complex), offsetsEnd = offsets + (<usize>size << 2);
  values += <usize>(first * size - (symmetric ? (first * (first - 1)) >> 1 : 0)) * entry;
  for (let j = first; j < end; j++) {
    const offset = offsets + (<usize>j << 2), top = symmetric ? offset : offsets;
    addScattered(complex, values, top, offsetsEnd, front + <usize>load<u32>(offset) * <usize>height);
    values += ((offsetsEnd - top) >> 2) * entry;
  }
}

/** Packs the last `size` rows and columns of a front at `to`, which may overlap the front from below. */
export function packUpdate(complex: bool, symmetric: bool, size: i32, height: i32, front: usize, to: usize): void {
  for (let j = height - size; j < height; j++) {
    const top = symmetric ? j : height - size, bytes = <usize>(height - top) * entryBytes(complex);
    copyBytes(to, entryAt(complex, front, height, top, j), bytes);
    to += bytes;
  }
}
