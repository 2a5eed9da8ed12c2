// How Node and browsers start a worker, and let a thread wait.

export interface WorkerHandle {
  post(message: unknown): void;
  terminate(): void;
}

/** A browser's main thread may not. */
export function canBlock(): boolean {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 1, 0);
    return true;
  } catch {
    return false;
  }
}

/** Lets the event loop run once, without the delay that browsers add to a timer. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/**
 * The whole program of a fresh worker. An invitation carries the source of its module the first time, as a function that
 * returns `serve` (serve.ts). Jobs take turns, and an error that escapes one ends the worker. Asked to let go of shared
 * memory, it provokes a full collection with a large buffer that it never touches, and answers once there has been one.
 */
const BOOTSTRAP = `
const builtIn = (name) => globalThis.process?.getBuiltinModule?.(name);
const port = builtIn('node:worker_threads')?.parentPort ?? self;
const modules = new Map();
let turn = Promise.resolve();
function evaluate(source) {
  if (port !== globalThis) return builtIn('node:vm').runInThisContext(source, { filename: 'undula-worker.js' });
  const url = URL.createObjectURL(new Blob(['self.undulaModule = ', source], { type: 'text/javascript' }));
  importScripts(url);
  URL.revokeObjectURL(url);
  return self.undulaModule;
}
let ballast;
const collections = new FinalizationRegistry((freed) => {
  ballast = undefined;
  port.postMessage({ freed });
});
function collect(bytes) {
  collections.register({}, bytes);
  ballast = new ArrayBuffer(2 ** 28);
}
port.onmessage = ({ data }) => {
  if (data.toFree) return void turn.then(() => collect(data.toFree)).catch(() => {});
  if (data.source) modules.set(data.module, evaluate(data.source));
  turn = turn
    .then(() => modules.get(data.module)(data.invitation, port))
    .catch((error) => setTimeout(() => { throw error; }));
};`;

let bootstrapUrl: string | undefined;

/** Starts a worker that never keeps the process alive. Throws where the platform forbids workers. */
export function startWorker(onMessage: (message: unknown) => void, onDeath: (cause: unknown) => void): WorkerHandle {
  const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (threads) {
    // The flags of the process, such as a loader or --input-type, are not meant for this script.
    const worker = new threads.Worker(BOOTSTRAP, { eval: true, execArgv: [] });
    worker.on('message', onMessage).on('messageerror', onDeath).on('error', onDeath);
    worker.on('exit', (status) => onDeath(new Error(`It exited with status ${status}.`)));
    worker.unref();
    return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
  }
  bootstrapUrl ??= URL.createObjectURL(new Blob([BOOTSTRAP], { type: 'text/javascript' }));
  const worker = new Worker(bootstrapUrl);
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onDeath(new Error('Its message could not be read.'));
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(new Error(event.message));
  };
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}
