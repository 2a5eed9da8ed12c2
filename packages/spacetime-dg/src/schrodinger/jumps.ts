// Steps end where the data are switched, and no cell may hold a jump of the potential.
import type { SchrodingerProblem } from '@undula/core';
import { type Datum, meshZones } from '@undula/core/method';
import { cellQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import {
  between,
  distinct,
  type Event,
  jumpsOn,
  mayJump,
  SCAN_POINTS,
  type Segment,
  scan,
  valuesAt,
} from '../engine/jumps.js';
import { jumpInsideCell, refuseThinLayers } from '../engine/thin-layers.js';
import { groupBy } from '../wave/sampling.js';

/** The times at which the potential, the source or a boundary datum is switched. */
export function jumpTimes({ potential, source, boundary, duration }: SchrodingerProblem, mesh: Mesh): number[] {
  const n = mesh.dimension;
  const spread = (items: number[]): number[] => items.filter((_, i) => i % Math.ceil(items.length / 8) === 0);
  const outer = Array.from({ length: mesh.facetCount }, (_, facet) => facet).filter(
    (facet) => mesh.facetCells[2 * facet + 1] < 0,
  );
  const inside = spread([...mesh.cellDiameters.keys()]).map((cell) => [
    ...mesh.cellCenters.subarray(n * cell, n * cell + n),
  ]);
  const around = spread(outer).map((facet) => [...facetQuadrature(mesh, facet, 1).coordinates.subarray(0, n)]);
  const onBoundary = [...boundary.values()].flatMap((condition) => [
    ...('value' in condition ? condition.value.given : []),
    ...(condition.kind === 'robin' ? condition.coefficient.given : []),
  ]);
  const timesOf = (data: readonly Datum[], places: number[][]): number[] =>
    data
      .filter((datum) => mayJump(datum) && datum.mayDependOn('t'))
      .flatMap((datum) =>
        places.flatMap((x) =>
          scan(
            datum,
            [
              [...x, 0],
              [...x, duration],
            ],
            SCAN_POINTS / 4,
          ),
        ),
      )
      .map((event) => event[n]);
  return distinct(
    [...timesOf([...potential.given, ...source.given], inside), ...timesOf(onBoundary, around)],
    0,
    duration,
  );
}

/** Points that cover a cell, and come close to its corners if it is known to be convex. */
function surveyOf(mesh: Mesh, cell: number, time: number): Event[] {
  const { dimension: n, cellVertexStart, cellVertices, vertices, cellCenters } = mesh;
  const { count, coordinates } = cellQuadrature(mesh, cell, [4, 3, 2][n - 1]);
  const at = (points: Float64Array, i: number): Event => [...points.subarray(n * i, n * i + n), time];
  const corners = Array.from(cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]));
  const isConvex = mesh.grid || (corners.length === n + 1 && mesh.curves.size + mesh.curvedCells.size === 0);
  return [
    ...Array.from({ length: count }, (_, q) => at(coordinates, q)),
    ...(isConvex ? corners.map((vertex) => between([at(vertices, vertex), at(cellCenters, cell)], 1e-4)) : []),
  ];
}

export function refuseJumpsInCells({ potential }: SchrodingerProblem, mesh: Mesh, time: number): void {
  const { list, ofCell } = meshZones(mesh);
  for (const [zone, cells] of groupBy(mesh.cellCount, (cell) => ofCell[cell])) {
    const datum = potential.in(list[zone]);
    if (datum.constant) continue;
    const surveys = cells.map((cell) => surveyOf(mesh, cell, time));
    const values = valuesAt(datum, surveys.flat());
    let at = 0;
    const segments = surveys.map((events): Segment => {
      const own = values.subarray(at, at + events.length);
      at += events.length;
      const [low, high] = [Math.min(...own), Math.max(...own)].map((value) => events[Math.max(0, own.indexOf(value))]);
      return [low, high];
    });
    const [jump] = jumpsOn(datum, segments, values);
    if (jump) throw jumpInsideCell(datum, jump.slice(0, -1));
  }
  refuseThinLayers(potential, mesh, time);
}
