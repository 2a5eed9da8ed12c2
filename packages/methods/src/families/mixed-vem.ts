import type { MethodEntry } from '../entry.js';

export const mixedVEM: readonly MethodEntry[] = [];
