import type { MethodEntry } from '../entry.js';

export const schrodingerDG: readonly MethodEntry[] = [];
