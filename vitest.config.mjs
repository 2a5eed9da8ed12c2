import { defineConfig } from 'vitest/config';
import { sources } from './.config/sources.mjs';

// The `undula-source` export condition sends `@undula/*` to the sources, so a test needs no rebuild.
const conditions = ['undula-source', 'node', 'import', 'default'];

export default defineConfig({
  plugins: [sources()],
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', '{.config,docs}/test/*.test.mjs'],
    globalSetup: ['.config/embed-workers.mjs'],
    setupFiles: ['.config/test-setup.mjs'],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
