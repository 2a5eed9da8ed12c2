// What passes between the page and its workers. All of it is plain data.
import type { Progress } from '@undula/core';
import type { Interval } from '@undula/io';

/** A problem file, and the meshes and tables that it may name. */
export interface Source {
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface Message {
  readonly severity: 'error' | 'warning';
  readonly text: string;
  /** In the problem file, from 1. */
  readonly line?: number;
  readonly column?: number;
}

/** What to show of a solution. */
export interface View {
  /** One of `Scene.quantities`. The first by default. */
  readonly quantity?: string;
  /** In 3D, from 0 at the lowest z to 1 at the highest. */
  readonly slice: number;
  /** The pixels that the field may fill. */
  readonly room: readonly [number, number];
}

/** Lines are SVG paths in a square of this side, which spans the domain's bounding box. */
export const PATH_SIZE = 1000;

export interface Scene {
  /** One for a curve, and two for a plane. */
  readonly axes: readonly { readonly name: string; readonly range: Interval }[];
  readonly isSlice: boolean;
  readonly quantity: string;
  readonly quantities: readonly string[];
  readonly lines: { readonly outline: string; readonly interfaces: string; readonly edges: string };
}

/** Values at the centres of pixels, row by row from the top; NaN outside the domain. A curve has one row. */
export interface Frame {
  readonly time: number | undefined;
  readonly width: number;
  readonly height: number;
  readonly re: Float32Array;
  readonly im: Float32Array | null;
}

export interface Plot {
  readonly title: string;
  readonly svg: string;
}

/** The plots of one tab. */
export interface Plots {
  readonly plots: readonly Plot[];
  readonly note: string;
  readonly csv?: string;
}

/** A frame with a scene starts a new picture. One without is the next in time. */
export interface Update {
  readonly progress?: Progress;
  readonly scene?: Scene;
  readonly frame?: Frame;
}

export interface JobContext {
  readonly signal: AbortSignal;
  readonly send: (update: Update) => void;
}

export type Request = { readonly job: string; readonly input: unknown } | 'abort';
export type Reply = { readonly update: Update } | { readonly result: unknown } | { readonly failure: Message };
