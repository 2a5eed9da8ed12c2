import type { Discretisation, EdgeSpace, Element } from './discretisation.js';

/** A method on one mesh: what lives on its edges, and how the element of a cell is made. */
export interface Scheme extends Pick<Discretisation, 'support' | 'blockSizes' | 'isSymmetric'> {
  readonly spaces: readonly EdgeSpace[];
  /** What the element depends on besides the cell's shape and medium. */
  variant(cell: number): string;
  element(cell: number): Element;
}
