import { spaceTask } from '../engine/tasks.js';
import { AcousticFunctions, type AcousticRecipe } from './acoustic-functions.js';
import { writeWaveValues } from './samples.js';

export { condenseCells, multiplyBlocks } from '../engine/tasks.js';

export const makeSpaces = spaceTask((recipe: AcousticRecipe) => new AcousticFunctions(recipe));

interface Sampling {
  readonly recipes: readonly AcousticRecipe[];
  readonly coefficients: readonly Float64Array[];
  readonly pointsPerItem: number;
  readonly pointsPerRound: number;
}

/** `coordinates` has room for the points of two rounds, which take turns in it. */
export function sampleWaves(
  { recipes, coefficients, pointsPerItem, pointsPerRound }: Sampling,
  { coordinates, cells, re, im }: Record<'coordinates' | 're' | 'im', Float64Array> & { cells: Int32Array },
): (item: number, round: number) => void {
  const functions = recipes.map((recipe) => new AcousticFunctions(recipe));
  const { dimension } = functions[0].basis;
  return (item, round) => {
    const start = round * pointsPerRound + item * pointsPerItem;
    const end = start + pointsPerItem;
    const at = coordinates.subarray((start % (2 * pointsPerRound)) * dimension);
    const out = { re: re.subarray(start, end), im: im.subarray(start, end) };
    writeWaveValues(functions, coefficients, at, cells.subarray(start, end), out);
  };
}
