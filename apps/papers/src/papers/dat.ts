import { tables } from '../dat/tables.js';
import type { Paper } from '../paper.js';

export default {
  citation: 'Michelle, "Numerical study of the Helmholtz equation with large wavenumbers", 2022, chapter 2',
  tables,
} satisfies Paper;
