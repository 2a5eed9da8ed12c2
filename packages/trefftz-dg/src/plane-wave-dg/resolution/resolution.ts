import type { Layout } from '../layout.js';
import type { Medium } from '../media.js';
import type { Corner, DataJump } from './data-jumps.js';

export interface Resolution<M extends Medium = Medium> {
  readonly layout: Layout<M>;
  readonly degrees: Int32Array;
  readonly corners: readonly Corner[];
  readonly cornerWaves: boolean;
  readonly dataJumps: readonly DataJump[];
  /** The size of error that may be neglected, such as the modes beyond the DtN map's last. */
  readonly accuracy: number;
  /** Whether an error estimate follows, which makes warnings about the resolution needless. */
  readonly watched: boolean;
  /** Solved only to measure another solution's error, so with the default options. */
  readonly isReference?: boolean;
  /** By cell, where the last step only raised its degree: by how much, and its residual before. */
  readonly history?: { readonly raises: Int32Array; readonly residuals: Float64Array };
}
