import { InputError } from '@undula/base';
import type { MiscibleDisplacementProblem } from '@undula/core';
import { type Datum, formatPosition } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';

export type Well = MiscibleDisplacementProblem['wells'][number];

export interface PlacedWell extends Well {
  /** The share of the rate that each cell takes. */
  readonly shares: ReadonlyMap<number, number>;
}

const PROBES = 24;

/**
 * A well is spread evenly over its cell, since a point value of the projections loses mass. One on an edge or a
 * vertex is shared by the cells around it, by their angles.
 */
export function placeWells(wells: readonly Well[], mesh: Mesh): PlacedWell[] {
  return wells.map((well, i) => {
    const home = mesh.locate(well.at);
    if (home < 0) {
      throw new InputError('outside-domain', `The well at ${formatPosition(well.at)} lies outside the domain.`, {
        path: ['wells', i, 'at'],
        fix: 'Check its coordinates and their units.',
      });
    }
    const radius = 1e-4 * mesh.cellDiameters[home];
    const around = Array.from({ length: PROBES }, (_, probe) => {
      const angle = (2 * Math.PI * (probe + 0.5)) / PROBES;
      return mesh.locate([well.at[0] + radius * Math.cos(angle), well.at[1] + radius * Math.sin(angle)]);
    }).filter((cell) => cell >= 0);
    const cells = around.length > 0 ? around : [home];
    const share = (cell: number): number => cells.filter((other) => other === cell).length / cells.length;
    return { ...well, shares: new Map(cells.map((cell) => [cell, share(cell)])) };
  });
}

export function scheduleAt({ at }: Well, datum: Datum, time: number): number {
  return (
    datum.constant?.re ?? datum.evaluateReal({ count: 1, dimension: 2, coordinates: Float64Array.from(at), time })[0]
  );
}
