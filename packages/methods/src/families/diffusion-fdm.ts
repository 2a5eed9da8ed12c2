import type { MethodEntry } from '../entry.js';

export const diffusionFDM: readonly MethodEntry[] = [];
