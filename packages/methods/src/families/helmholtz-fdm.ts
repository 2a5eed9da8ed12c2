import type { MethodEntry } from '../entry.js';

export const helmholtzFDM: readonly MethodEntry[] = [];
