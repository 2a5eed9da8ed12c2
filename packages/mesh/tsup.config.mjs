import { libraryBuild } from '../../.config/tsup.mjs';

// Quadrature shares code with refinement, which would otherwise share its file too.
export default libraryBuild({ apart: ['src/at-once.ts', 'src/quadrature.ts'] });
