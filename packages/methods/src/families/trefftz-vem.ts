import type { MethodEntry } from '../entry.js';

export const trefftzVEM: readonly MethodEntry[] = [];
