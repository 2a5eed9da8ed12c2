import { createRequire } from 'node:module';

const { transform } = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');

/**
 * A tsup plugin that turns shared chunks into CommonJS with esbuild. tsup's own conversion drops the initial values of
 * private fields, and leaves `import.meta`.
 */
export const commonJsChunks = {
  name: 'commonjs-chunks',
  async renderChunk(source, { path }) {
    if (this.format !== 'cjs' || !path.endsWith('.cjs')) return undefined;
    // This turns tsup's conversion off.
    this.splitting = false;
    const ownUrl = 'const __moduleUrl = require("node:url").pathToFileURL(__filename).href;';
    const { code } = await transform(source, {
      format: 'cjs',
      platform: 'node',
      target: 'es2024',
      // A package that is loaded on demand must be the CommonJS one too, or a program would have two copies of core.
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': '__moduleUrl' },
      banner: `"use strict";${source.includes('import.meta.url') ? ownUrl : ''}`,
    });
    return { code };
  },
};
