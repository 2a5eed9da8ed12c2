// A layer may be so thin that it lies between all the points of a cell. How its formula is written still gives it away.
import { InputError } from '@undula/base';
import { type Data, type Datum, formatPosition, meshZones, switchPlanes } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { type Event, jumpsOn, type Segment, valuesAt } from './jumps.js';

/** As shares of a cell's diameter: a plane this near to a face counts as the face, and values are taken this near to it. */
const [MARGIN, REACH] = [1e-4, 1e-9];

export function jumpInsideCell({ path }: Pick<Datum, 'path'>, position: readonly number[]): InputError {
  return new InputError('jump-inside-cell', `The ${path[0]} jumps inside a cell, near ${formatPosition(position)}.`, {
    path,
    fix: 'Put the interface into the domain with "cuts" or "inclusions", or use a mesh that follows it.',
  });
}

/** Across the plane where it passes the centre of the cell, unless that is outside the cell. */
function crossing(mesh: Mesh, cell: number, axis: number, line: number, time: number): Segment[] {
  const { dimension: n, cellCenters, cellDiameters } = mesh;
  if (Math.abs(cellCenters[n * cell + axis] - line) > cellDiameters[cell]) return [];
  const at = (share: number): Event =>
    [...cellCenters.subarray(n * cell, n * cell + n), time].with(axis, line + share * cellDiameters[cell]);
  const around = Float64Array.from([-MARGIN, MARGIN].flatMap((share) => at(share).slice(0, n)));
  return mesh.locateAll(around).every((found) => found === cell) ? [[at(-REACH), at(REACH)]] : [];
}

/** Looks at the planes x, y or z = constant on which a formula switches. */
export function refuseThinLayers(data: Data, mesh: Mesh, time: number): void {
  const { list, ofCell } = meshZones(mesh);
  for (const [index, zone] of list.entries()) {
    const datum = data.in(zone);
    if (datum.constant || !datum.formula) continue;
    for (const [axis, lines] of switchPlanes(datum.formula, mesh).entries()) {
      for (const line of new Set(lines)) {
        const segments = [...ofCell].flatMap((own, cell) =>
          own === index ? crossing(mesh, cell, axis, line, time) : [],
        );
        if (segments.length === 0) continue;
        const [jump] = jumpsOn(datum, segments, valuesAt(datum, segments.flat()));
        if (jump) throw jumpInsideCell(datum, jump.slice(0, -1));
      }
    }
  }
}
