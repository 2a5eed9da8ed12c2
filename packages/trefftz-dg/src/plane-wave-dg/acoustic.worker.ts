import { spaceTask } from '../engine/tasks.js';
import { AcousticFunctions, type AcousticRecipe } from './acoustic-functions.js';
import { addWaveValues } from './samples.js';

export { condenseCells, multiplyBlocks } from '../engine/tasks.js';

export const makeSpaces = spaceTask((recipe: AcousticRecipe) => new AcousticFunctions(recipe));

interface Sampling {
  readonly recipes: readonly AcousticRecipe[];
  readonly coefficients: readonly Float64Array[];
  readonly coordinates: Float64Array;
  readonly cells: Int32Array;
  readonly pointsPerItem: number;
}

export function sampleWaves(
  { recipes, coefficients, coordinates, cells, pointsPerItem }: Sampling,
  { re, im }: { re: Float64Array; im: Float64Array },
): (item: number) => void {
  const functions = recipes.map((recipe) => new AcousticFunctions(recipe));
  const { dimension } = functions[0].basis;
  return (item) => {
    const [start, end] = [item * pointsPerItem, (item + 1) * pointsPerItem];
    const at = coordinates.subarray(start * dimension, end * dimension);
    const out = { re: re.subarray(start, end), im: im.subarray(start, end) };
    addWaveValues(functions, coefficients, at, cells.subarray(start, end), out);
  };
}
