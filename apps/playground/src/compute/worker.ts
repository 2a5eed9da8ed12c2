// Runs one job at a time for a `Runner`.
import { jobs } from './jobs.js';
import { messageOf } from './open.js';
import type { JobContext, Reply, Request } from './protocol.js';

let controller = new AbortController();

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  if (data === 'abort') return controller.abort();
  controller = new AbortController();
  const job = jobs[data.job as keyof typeof jobs] as (input: unknown, context: JobContext) => Promise<unknown>;
  try {
    reply({ result: await job(data.input, { signal: controller.signal, send: (update) => reply({ update }) }) });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
};
