import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { inScratchFolder, workspacePath } from '../peer.js';

const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const PAGE = '<!doctype html><script type="module" src="page.js"></script>';
const LONGEST_MS = 300_000;
/** Chromium has no sandbox as root. The page is ours, and it can reach no other host. */
const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** What page.ts posts from a new cross-origin-isolated page with this query. Null if Chromium is not installed. */
export async function visitPage<T>(query: string): Promise<T | null> {
  const folder = workspacePath('apps/bench/dist/browser');
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(`${folder}/${name}`)]));
  const { promise, resolve, reject } = Promise.withResolvers<T | null>();
  const server = createServer((request, response) => {
    if (request.method === 'POST') json(request).then((result) => resolve(result as T), reject);
    const script = files.get(request.url ?? '');
    response.writeHead(200, { ...ISOLATION, 'Content-Type': script ? 'text/javascript' : 'text/html' });
    response.end(script ?? PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/?${query}`;
  return inScratchFolder(async (profile) => {
    const args = [...FLAGS, `--user-data-dir=${profile}`, url];
    const browser = spawn(process.env.CHROMIUM ?? 'chromium', args, { timeout: LONGEST_MS });
    browser.stderr.resume();
    const closed = new Promise((done) => browser.on('close', done));
    browser.on('error', () => resolve(null));
    browser.on('exit', () => reject(new Error('Chromium ended before the page had finished.')));
    try {
      return await promise;
    } finally {
      browser.kill();
      await closed;
      server.close().closeAllConnections();
    }
  });
}
