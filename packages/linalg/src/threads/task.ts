/** What a task can ask of the thread that runs it. */
export interface Thread {
  /** 0 on the calling thread, and below `count` on the others. For private scratch space; never for a result. */
  readonly index: number;
  readonly count: number;
  /** A long item lets the job report and stop with `if (thread.due) await thread.pause()`. */
  readonly due: boolean;
  pause(): Promise<void>;
  /** Moves a buffer of the current item's result to the caller, instead of copying it. It must not be used again. */
  transfer(buffer: ArrayBuffer): void;
  /**
   * Makes a loop that an item can share with idle threads. Call it while the task prepares. The function that it returns
   * runs `body` for every part, on any threads, with the same (at most 16) numbers.
   * @internal
   */
  divisible(body: (part: number, numbers: Float64Array) => void): DividedLoop;
}

export type DividedLoop = (parts: number, numbers: readonly number[]) => Promise<void>;

export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

/**
 * Prepares one thread for a job, and returns what it does for each item. It may read `input`, and write to the arrays
 * in `shared`. Both `input` and the results are plain data.
 */
export type Task<Input = never, Shared = never, Result = unknown> = (
  input: Input,
  shared: Shared,
  thread: Thread,
) => (item: number, round: number) => Result | Promise<Result>;

/** The tasks that a file NAME.worker.ts exports, and the same file as the build embeds it in NAME.generated.ts. */
export interface WorkerModule<Tasks> {
  readonly tasks: Tasks;
  readonly load: () => Promise<{ readonly source: string }>;
}
