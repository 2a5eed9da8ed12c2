#!/usr/bin/env node
// The bundle starts fastest, but has its own copy of every class. A plugin must share those of the installed packages.
const hasPlugin = process.argv.some((argument) => /^--plugin(=|$)/.test(argument));
const { main } = await import(hasPlugin ? '../dist/index.js' : '../dist/bundle/main.js');
await main();
