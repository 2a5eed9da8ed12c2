import type { MethodEntry } from '../entry.js';

export const powellSabin: readonly MethodEntry[] = [
  {
    name: 'powell-sabin',
    summary: 'C1 splines of degree 2 to 7, with multigrid and wavelet preconditioners: plates of any shape',
    equations: ['plate'],
    rank: 20,
    load: async () => (await import('@undula/wavelet')).powellSabin,
  },
];
