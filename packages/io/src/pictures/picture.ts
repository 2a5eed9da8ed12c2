import type { Warning } from '@undula/base';

/** Pixels as red, green, blue and alpha, row by row from the top: the layout of a canvas's `ImageData`. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** A bitmap whose top left corner is at a whole pixel of the picture. */
export interface PlacedBitmap extends Bitmap {
  readonly left: number;
  readonly top: number;
}

/** A finished drawing on white, for `formatSvg` or `formatPng`. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly bitmaps: readonly PlacedBitmap[];
  /** SVG elements, which lie over the bitmaps. */
  readonly markup: string;
  /** What the picture cannot show faithfully. Each is also written on it. */
  readonly warnings: readonly Warning[];
}

/** What every picture takes. */
export interface PictureOptions {
  readonly title?: string;
  /** In pixels. Text and lines grow with it. */
  readonly width?: number;
  /** In pixels. By default it follows from the width and the content. */
  readonly height?: number;
}

/** The low and the high end. */
export type Interval = readonly [number, number];
