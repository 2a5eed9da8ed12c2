import { SolverError } from './errors.js';

const GIB = 2 ** 30;

/** The memory that one computation may take by default, in bytes: most of the machine's, or 4 GiB where that is unknown. */
export function defaultMemoryLimit(): number {
  const host = globalThis.process;
  const machine = host?.getBuiltinModule?.('node:os').totalmem();
  if (machine === undefined) return 4 * GIB;
  return 0.8 * Math.min(machine, host.constrainedMemory() || Infinity);
}

/** A size in bytes, with its unit, for a message. */
export function formatBytes(bytes: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}

/** Refuses work whose estimated memory is above the limit, before any of it is taken. */
export function requireMemory(what: string, bytes: number, fix: string, limit: number = defaultMemoryLimit()): void {
  if (bytes <= limit) return;
  const reason = `${what} needs about ${formatBytes(bytes)} of memory, and the limit is ${formatBytes(limit)}.`;
  throw new SolverError('out-of-memory', reason, { fix });
}
