// The conforming plane-wave VEM of Perugia, Pietra and Russo: hat functions times waves, with unknowns at the vertices.
import { DenseMatrix, multiply } from '@undula/linalg';
import { scratchFor } from '../bases/basis.js';
import { evenAngles, PlaneWaveBasis, propagating } from '../bases/plane-waves.js';
import type { EdgeSpace, Element } from '../engine/discretisation.js';
import { type Edge, edgePoints, vertexPosition, verticesOfCell } from '../engine/edges.js';
import { edgesOfCell, type Layout } from '../engine/layout.js';
import { unitRule, waveDegree } from '../engine/legendre.js';
import { project, wholeOf } from '../engine/projection.js';
import type { Scheme } from '../engine/scheme.js';
import { orthonormalise, outlineOf, traceSeries } from '../engine/traces.js';
import { addAt, releaseTemporaries } from '../engine/vectors.js';
import type { PlaneWaveVEMOptions } from './options.js';
import { addStabilisation, sampleWaves } from './vertex-stabilisation.js';

/** The unknowns are coefficients of raw waves, so the matrix holds the square of their condition number. */
const DEPENDENT = 1e-8;
/** Edges whose vectors differ by fewer radians are translates. */
const SAME_PHASE = 2 ** -42;

function hatSpace({ mesh, media }: Layout, edge: Edge, waves: PlaneWaveBasis): EdgeSpace {
  const terms = waveDegree((media[0].absK * edge.length) / 2, 1e-15) + (edge.series ? 8 : 2);
  const { nodes, analysis } = unitRule(terms);
  const samples = DenseMatrix.complex(terms, 2 * waves.size);
  const out = scratchFor(waves);
  [edge.from, edge.to].forEach((vertex, end) => {
    const { coordinates } = edgePoints(mesh, edge, nodes, ...vertexPosition(mesh, vertex));
    for (let i = 0; i < terms; i++) {
      waves.evaluate(coordinates[2 * i], coordinates[2 * i + 1], false, out);
      const hat = end === 0 ? 1 - nodes[i] : nodes[i];
      for (let j = 0; j < waves.size; j++)
        samples.set(i, end * waves.size + j, hat * out.value[2 * j], hat * out.value[2 * j + 1]);
    }
  });
  return { terms, size: 2 * waves.size, functions: multiply(analysis, samples) };
}

export function vertexScheme(layout: Layout, degree: number, options: PlaneWaveVEMOptions): Scheme {
  const { mesh, edges } = layout;
  const k = layout.media[0].absK;
  const angles = evenAngles(degree, options.rotation);
  const vectors = Float64Array.from(propagating(k, angles));
  const waves = new PlaneWaveBasis(vectors, 1);
  const p = waves.size;
  // Each wave has the phase 0 at its own vertex, so translates of a straight edge have one space.
  const known = new Map<string, EdgeSpace>();
  const spaces = edges.map((edge) => {
    if (edge.series) return hatSpace(layout, edge, waves);
    const [from, to] = [vertexPosition(mesh, edge.from), vertexPosition(mesh, edge.to)];
    const key = to.map((value, axis) => Math.round((k * (value - from[axis])) / SAME_PHASE)).join();
    return known.getOrInsertComputed(key, () => hatSpace(layout, edge, waves));
  });
  const dirichletSides = (cell: number): boolean[] =>
    Array.from(edgesOfCell(layout, cell), (edge) => edges[edge].condition?.kind === 'dirichlet');

  function element(cell: number): Element {
    releaseTemporaries();
    const outline = outlineOf(layout, cell, spaces);
    const basis = new PlaneWaveBasis(vectors, outline.scale);
    const traces = orthonormalise(outline, traceSeries(outline, basis), DEPENDENT);
    const corners = verticesOfCell(mesh, cell);
    const size = p * corners.length;
    const hats = DenseMatrix.complex(traces.values.rows, size);
    edgesOfCell(layout, cell).forEach((index, side) => {
      const { terms, functions = hats } = spaces[index];
      for (const [end, vertex] of [edges[index].from, edges[index].to].entries())
        addAt(hats, functions.block(0, end * p, terms, p), outline.sides[side].start, p * corners.indexOf(vertex));
    });
    const test = (series: DenseMatrix): DenseMatrix => multiply(hats, series, { left: 'adjoint' });
    const { projector, half, isResonant } = project(outline, traces, test, 'adjoint');
    const shared = { basis, center: outline.center, ...traces, projector, isResonant };
    if (isResonant) return { ...shared, matrix: half };

    const transform = traces.transform ?? DenseMatrix.identity(p);
    addStabilisation(
      half,
      sampleWaves(mesh, cell, k, angles),
      transform,
      projector,
      options.stabilisation ?? 'standard',
    );

    // Nitsche's terms with the flux of the projection, since the traces on a boundary are not independent.
    const weakLoads = dirichletSides(cell).map((isDirichlet, side) => {
      if (!isDirichlet) return undefined;
      const { start, space, length } = outline.sides[side];
      const penalty = length * (outline.radians + degree ** 2 / outline.width);
      const trace = hats.block(start, 0, space.terms, size);
      const flux = traces.fluxes.block(start, 0, space.terms, projector.rows);
      const misfit = (share: number): DenseMatrix =>
        multiply(flux, projector, { alpha: -1, beta: share * penalty, into: trace.clone() });
      multiply(trace, misfit(0.5), { left: 'adjoint', beta: 1, into: half });
      return misfit(1).adjoint();
    });
    return { ...shared, matrix: wholeOf(half, 'adjoint'), weakLoads };
  }

  return {
    spaces,
    blockSizes: new Int32Array(mesh.vertexCount).fill(p),
    support: 'vertex',
    isSymmetric: false,
    variant: (cell) => dirichletSides(cell).join(),
    element,
  };
}
