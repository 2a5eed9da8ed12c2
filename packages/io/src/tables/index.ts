export { type CsvValue, formatCsv } from './format-csv.js';
export { type PointList, parsePoints } from './points.js';
export { formatFarFieldCsv, formatSolutionCsv, type SolutionCsvOptions } from './solution-csv.js';
