/** The order between each error and the next, where each step divides the cell size by `ratio`. */
export function observedOrders(errors: readonly number[], ratio: number = 2): number[] {
  return errors.slice(1).map((error, i) => Math.log(errors[i] / error) / Math.log(ratio));
}
