import type { MethodEntry } from '../entry.js';

export const waveDG: readonly MethodEntry[] = [];
