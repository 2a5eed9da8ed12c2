import type { Paper } from '../paper.js';
import { bases } from '../plane-wave-dg/bases.js';
import { experiments } from '../plane-wave-dg/experiments.js';
import { scattering } from '../plane-wave-dg/scattering.js';

// The paper has plots and no tables.
export default {
  citation: 'Gittelson, Hiptmair and Perugia, "Plane wave discontinuous Galerkin methods", 2008',
  tables: { ...experiments, ...bases, ...scattering },
} satisfies Paper;
