// The flux through each facet, from the cell matrices. Unlike the gradient of the projection it is conserved exactly,
// and converges at twice the rate.
import { edgesOfCell, mediumOf } from '../engine/layout.js';
import { addParts } from '../load/edge-data.js';
import { SeriesIntegrator } from '../load/edge-series.js';
import type { State } from './state.js';

/** By facet: ∫ a ∂u/∂n out of its first cell. A thin wall has the sum over its two faces. */
export function facetFluxes(state: State): Float64Array {
  const { layout, spaces } = state.operator.discretisation;
  const { mesh, edges } = layout;
  const integrator = new SeriesIntegrator(mesh, layout.extent);
  const fluxes = new Float64Array(mesh.facetCount);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const parts = state.load.parts[cell];
    const { a, absA } = mediumOf(layout, cell);
    let end = 0;
    edgesOfCell(layout, cell).forEach((index) => {
      end += spaces[index].size;
      const edge = edges[index];
      if (edge.first !== cell) return;
      fluxes[edge.facet] += state.outwardFlux(cell, end - spaces[index].size);
      if (parts.length > 0)
        fluxes[edge.facet] += integrator.integrate(edge, 8, absA, (points, out) =>
          addParts(parts, points, out, 0, a),
        ).flux[0];
    });
  }
  return fluxes;
}
