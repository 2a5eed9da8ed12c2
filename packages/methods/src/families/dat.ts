import type { MethodEntry } from '../entry.js';

export const dat: readonly MethodEntry[] = [];
