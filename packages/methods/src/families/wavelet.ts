import type { MethodEntry } from '../entry.js';

export const wavelet: readonly MethodEntry[] = [];
