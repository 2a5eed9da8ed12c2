import type { MethodEntry } from '../entry.js';

export const cavityWavelet: readonly MethodEntry[] = [];
