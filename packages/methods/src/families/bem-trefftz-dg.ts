import type { MethodEntry } from '../entry.js';

export const bemTrefftzDG: readonly MethodEntry[] = [];
