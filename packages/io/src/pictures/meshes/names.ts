import type { Mesh } from '@undula/mesh';
import { type LegendEntry, seriesColor } from '../figure/legend.js';
import { smallestGroups } from './groups.js';

export type Rgb = readonly number[];

const UNNAMED: Rgb = [238, 240, 243];

function channels(color: string, whiteness: number): Rgb {
  return [1, 3, 5].map((at) =>
    Math.round(255 * whiteness + (1 - whiteness) * Number.parseInt(color.slice(at, at + 2), 16)),
  );
}

export function cssColor(color: Rgb): string {
  return `rgb(${color.join(',')})`;
}

/** The colours of a mesh's named parts: strong for boundaries and pale for regions. */
export class NameColors {
  readonly legend: LegendEntry[] = [];
  hasOverlaps = false;
  /** For each facet, the number of its smallest boundary, or -1. */
  readonly boundaryOf: Int32Array;
  readonly boundaries: Rgb[];
  private readonly regionOf: Int32Array;
  private readonly regions: Rgb[];

  constructor(mesh: Mesh) {
    const { boundaries, regions } = mesh;
    const area = mesh.dimension === 3;
    this.boundaryOf = smallestGroups(boundaries, mesh.facetCount);
    this.regionOf = smallestGroups(regions, mesh.cellCount);
    this.boundaries = [...boundaries.keys()].map((_, i) => channels(seriesColor(i), area ? 0.2 : 0));
    this.regions = [...regions.keys()].map((_, i) => channels(seriesColor(area ? boundaries.size + i : i), 0.72));
    this.list('Boundaries', boundaries, this.boundaries, this.boundaryOf, area);
    this.list('Regions', regions, this.regions, this.regionOf, true);
  }

  cell(cell: number): Rgb {
    return this.regions[this.regionOf[cell]] ?? UNNAMED;
  }

  /** The legend says which groups do not show in full, because smaller ones lie over them. */
  private list(heading: string, groups: Mesh['regions'], colors: Rgb[], owners: Int32Array, area: boolean): void {
    if (groups.size > 0) this.legend.push({ label: heading });
    [...groups].forEach(([name, members], i) => {
      const label = members.some((member) => owners[member] !== i) ? `${name} *` : name;
      this.hasOverlaps ||= label !== name;
      this.legend.push({ label, color: cssColor(colors[i]), area });
    });
  }
}
