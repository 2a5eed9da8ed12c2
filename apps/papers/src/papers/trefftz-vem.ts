import type { Paper } from '../paper.js';
import { oneFluid } from '../trefftz-vem/one-fluid.js';
import { twoFluids } from '../trefftz-vem/two-fluids.js';

export default {
  citation: 'Pichler, "Virtual element methods for problems in acoustics and fluid dynamics", 2019, chapters 5 and 6',
  tables: { ...oneFluid, ...twoFluids },
} satisfies Paper;
