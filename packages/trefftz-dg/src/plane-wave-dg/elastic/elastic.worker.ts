import { spaceTask } from '../../engine/tasks.js';
import { ElasticFunctions, type ElasticRecipe } from './elastic-functions.js';

export { condenseCells, multiplyBlocks } from '../../engine/tasks.js';

export const makeSpaces = spaceTask((recipe: ElasticRecipe) => new ElasticFunctions(recipe));
