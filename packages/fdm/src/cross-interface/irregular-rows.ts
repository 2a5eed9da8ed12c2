// The rows that take the paper's stencils: those beside an interface off the grid, and on request those on one.
import type { Layout } from './layout.js';
import type { CrossInterfaceFDMOptions } from './options.js';
import { type InterfaceStencil, interfaceStencil } from './stencil.js';

/** What a stencil meets along one axis. Its local coordinate has the interface at 0 and the node at `offset` ≥ 0. */
export interface Reach {
  /** A Neumann side is an interface with the mirror image of the problem. */
  readonly kind: 'none' | 'interface' | 'mirror';
  readonly origin: number;
  readonly offset: number;
  /** Of the local coordinate: 1 or −1. */
  readonly direction: number;
  /** The copies at the local steps −1, 0 and 1, and the blocks of the second and the first. */
  readonly copies: readonly number[];
  readonly blocks: readonly [own: number, other: number];
}

export interface IrregularRow {
  /** The grid lines of the node. */
  readonly node: readonly [number, number];
  readonly reaches: readonly [Reach, Reach];
  /** In the order of `InterfaceStencilOptions`. */
  readonly diffusivities: readonly [number, number, number, number];
  readonly stencil: InterfaceStencil;
  /** The factor that brings it to the size of the symmetric rows. */
  readonly scale: number;
}

function reachOf({ axes, copyOf, grid }: Layout, axis: number, line: number): Reach {
  const { nodes, blockOf, places, stops } = axes[axis];
  const copy = copyOf[axis][line];
  const own = blockOf[copy];
  const make = (kind: Reach['kind'], direction: number, behind: number, stop?: number): Reach => ({
    kind,
    direction,
    origin: stop === undefined ? nodes[copy] : stops[stop],
    offset: stop === undefined ? 0 : Math.abs(line - places[stop]),
    copies: [behind, copy, copy + direction],
    blocks: [own, blockOf[behind]],
  });
  if (line === 0) return make('mirror', 1, copy + 1);
  if (line === grid.cells[axis]) return make('mirror', -1, copy - 1);
  if (line - places[own] < 1) return make('interface', 1, copy - (line === places[own] ? 2 : 1), own);
  return places[own + 1] - line < 1 ? make('interface', -1, copy + 1, own + 1) : make('none', 1, copy - 1);
}

/** By grid line in y. */
export function irregularRows(
  layout: Layout,
  { order, rho, stencil: variant }: CrossInterfaceFDMOptions,
): IrregularRow[][] {
  const { first, last, counts, diffusivity } = layout;
  const [alongX, alongY] = layout.grid.cells.map((count, axis) =>
    Array.from({ length: count + 1 }, (_, line) => reachOf(layout, axis, line)),
  );
  const stencils = new Map<string, InterfaceStencil>();
  const rows = alongY.map((): IrregularRow[] => []);
  if (layout.isAligned && variant !== 'published') return rows;
  for (let j = first[1]; j <= last[1]; j++) {
    for (let i = first[0]; i <= last[0]; i++) {
      const x = alongX[i];
      const y = alongY[j];
      const isPublished = variant === 'published' && (x.kind === 'interface' || y.kind === 'interface');
      if (x.offset === 0 && y.offset === 0 && !isPublished) continue;
      const a = (k: number, l: number): number => diffusivity[x.blocks[k] + counts[0] * y.blocks[l]];
      const diffusivities = [a(0, 0), a(1, 0), a(0, 1), a(1, 1)] as const;
      const offsets = [x.kind === 'interface' ? x.offset : null, y.kind === 'interface' ? y.offset : null] as const;
      const key = `${offsets} ${diffusivities}`;
      const stencil =
        stencils.get(key) ?? interfaceStencil({ offsets, diffusivities, order: order === 3 ? 3 : 4, rho });
      stencils.set(key, stencil);
      rows[j].push({ node: [i, j], reaches: [x, y], diffusivities, stencil, scale: 20 * diffusivities[0] });
    }
  }
  return rows;
}

/** Replaces the nine entries from `at` on. */
export function writeRow(
  { reaches: [x, y], stencil, scale, node }: IrregularRow,
  { axes }: Layout,
  line: Float64Array,
  at: number,
): void {
  line.fill(0, at, at + 9);
  let sum = 0;
  for (let entry = 0; entry < 9; entry++) {
    if (entry === 4) continue;
    const k = axes[0].lineOf[x.copies[entry % 3]] - node[0];
    const l = axes[1].lineOf[y.copies[Math.floor(entry / 3)]] - node[1];
    line[at + 4 + k + 3 * l] += scale * stencil.coefficients[entry];
    sum += scale * stencil.coefficients[entry];
  }
  line[at + 4] = -sum;
}
