import { libraryBuild } from '../../.config/tsup.mjs';

// The ranks run dist/rank.js, which is a program and no entry point.
export default libraryBuild({ entry: { index: 'src/index.ts', rank: 'src/rank/main.ts' }, shims: true });
