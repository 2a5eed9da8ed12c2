import type { Command } from '../command.js';

/** The commands, in the order of the help. A run loads only the one that it names. */
export const commands: Readonly<Record<string, () => Promise<Command>>> = {
  solve: async () => (await import('./solve.js')).solveCommand,
  mesh: async () => (await import('./mesh.js')).meshCommand,
  methods: async () => (await import('./methods.js')).methodsCommand,
  example: async () => (await import('./example.js')).exampleCommand,
};
