// How many threads Node or a browser allows.

/** The most threads of one job on a machine with fewer cores. More would only take turns. */
const OVERSUBSCRIBED_THREADS = 4;

export function canShareMemory(): boolean {
  if (typeof SharedArrayBuffer !== 'function') return false;
  return (
    globalThis.process?.getBuiltinModule !== undefined ||
    (typeof Worker === 'function' && globalThis.crossOriginIsolated)
  );
}

/** The cores that a job can use: 1 in a page that is not cross-origin isolated. */
export function availableThreads(): number {
  if (!canShareMemory()) return 1;
  const cores = globalThis.process?.getBuiltinModule?.('node:os').availableParallelism();
  return cores ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

export function usableThreads(wanted: number): number {
  if (wanted === 1 || !canShareMemory()) return 1;
  return Math.min(wanted, Math.max(availableThreads(), OVERSUBSCRIBED_THREADS));
}
