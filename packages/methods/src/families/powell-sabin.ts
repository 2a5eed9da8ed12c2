import type { MethodEntry } from '../entry.js';

export const powellSabin: readonly MethodEntry[] = [
  {
    name: 'powell-sabin',
    summary: 'Powell-Sabin C1 splines with multigrid and wavelet preconditioners: clamped plates of any shape',
    equations: ['plate'],
    rank: 20,
    load: async () => (await import('@undula/wavelet')).powellSabin,
  },
];
