export interface Timing<T> {
  readonly result: T;
  readonly seconds: number;
  /** User and system time of all threads. Unlike `seconds`, it changes little on a busy machine. */
  readonly cpuSeconds: number;
}

/** The fastest of `runs` runs. */
export async function timed<T>(action: () => T | Promise<T>, runs: number = 1): Promise<Timing<T>> {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const result = await action();
  const seconds = (performance.now() - start) / 1e3;
  const { user, system } = process.cpuUsage(cpuBefore);
  const cpuSeconds = (user + system) / 1e6;
  if (runs <= 1) return { result, seconds, cpuSeconds };
  const others = await timed(action, runs - 1);
  return { result, seconds: Math.min(seconds, others.seconds), cpuSeconds: Math.min(cpuSeconds, others.cpuSeconds) };
}

/** The largest resident size of this process so far, in units of 1e6 bytes. */
export function peakMegabytes(): number {
  return (process.resourceUsage().maxRSS * 1024) / 1e6;
}
