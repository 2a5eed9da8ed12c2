#!/usr/bin/env node
import { loadBundle } from './load-bundle.js';

// The bundle starts fastest, but has its own copy of every class. A plugin must share those of the installed packages.
const hasPlugin = process.argv.some((argument) => /^--plugin(=|$)/.test(argument));
const bundle = process.getBuiltinModule('node:url').fileURLToPath(new URL('../dist/bundle', import.meta.url));
const { main } = hasPlugin ? await import('../dist/index.js') : loadBundle(bundle);
await main();
