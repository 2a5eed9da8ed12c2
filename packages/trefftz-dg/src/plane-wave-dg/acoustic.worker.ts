import { spaceTask } from '../engine/tasks.js';
import { AcousticFunctions, type AcousticRecipe } from './acoustic-functions.js';
import { writeWaveValues } from './samples.js';

export { condenseCells, multiplyBlocks } from '../engine/tasks.js';

export const makeSpaces = spaceTask((recipe: AcousticRecipe) => new AcousticFunctions(recipe));

interface Sampling {
  readonly recipes: readonly AcousticRecipe[];
  readonly coefficients: readonly Float64Array[];
  readonly count: number;
  readonly pointsPerItem: number;
  readonly pointsPerRound: number;
}

/** The shared arrays have room for the points of two rounds, which take turns in them. */
export function sampleWaves(
  { recipes, coefficients, count, pointsPerItem, pointsPerRound }: Sampling,
  { coordinates, cells, re, im }: Record<'coordinates' | 're' | 'im', Float64Array> & { cells: Int32Array },
): (item: number, round: number) => void {
  const functions = recipes.map((recipe) => new AcousticFunctions(recipe));
  const { dimension } = functions[0].basis;
  return (item, round) => {
    const start = (round % 2) * pointsPerRound + item * pointsPerItem;
    const left = count - round * pointsPerRound - item * pointsPerItem;
    const end = start + Math.max(0, Math.min(pointsPerItem, left));
    const at = coordinates.subarray(start * dimension);
    const out = { re: re.subarray(start, end), im: im.subarray(start, end) };
    writeWaveValues(functions, coefficients, at, cells.subarray(start, end), out);
  };
}
