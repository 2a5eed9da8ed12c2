import type { MethodEntry } from '../entry.js';

export const powellSabin: readonly MethodEntry[] = [];
