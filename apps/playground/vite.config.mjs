import { defaultClientConditions, defineConfig } from 'vite';

// With these, threads may share memory (docs/threads.md).
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig({
  base: './',
  resolve: { conditions: ['undula-source', ...defaultClientConditions] },
  // A module worker loads a method's code only when a problem needs it.
  worker: { format: 'es' },
  build: { target: 'es2024', assetsInlineLimit: 0 },
  server: { headers },
  preview: { headers },
});
