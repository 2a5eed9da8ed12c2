import { libraryBuild } from '../../.config/tsup.mjs';

export default libraryBuild({ basics: ['src/index.ts'], apart: ['src/problem/switch-planes.ts'] });
