import { libraryBuild } from '../../.config/tsup.mjs';

export default libraryBuild({ apart: ['src/problem/switch-planes.ts'] });
