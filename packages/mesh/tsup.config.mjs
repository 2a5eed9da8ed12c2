import { libraryBuild } from '../../.config/tsup.mjs';

export default libraryBuild({ basics: ['src/basics.ts', 'src/generate/plan.ts'], apart: ['src/at-once.ts'] });
