import type { Command } from '../command.js';

/** The commands, in the order of the help. A run loads only the one that it names. */
export const commands: Readonly<Record<string, () => Promise<Command>>> = {
  solve: async () => (await import('./solve.js')).solveCommand,
  mesh: async () => (await import('./mesh.js')).meshCommand,
  study: async () => (await import('./study.js')).studyCommand,
  compare: async () => (await import('./compare.js')).compareCommand,
  sweep: async () => (await import('./sweep.js')).sweepCommand,
  dispersion: async () => (await import('./dispersion.js')).dispersionCommand,
  methods: async () => (await import('./methods.js')).methodsCommand,
  example: async () => (await import('./example.js')).exampleCommand,
};
