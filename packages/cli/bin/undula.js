#!/usr/bin/env node
import { loadBundle } from './load-bundle.js';

// The bundle starts fastest, but has its own copy of every class. Plugins and solvers need the installed ones.
const loadsOthers = process.argv.some((argument) => /^--(plugin|solver)(=|$)/.test(argument));
const bundle = process.getBuiltinModule('node:url').fileURLToPath(new URL('../dist/bundle', import.meta.url));
const { main } = loadsOthers ? await import('../dist/index.js') : loadBundle(bundle);
await main();
