// Trefftz functions solve the equation without sources. What a source adds is known in closed form, cell by cell.
import { type Complex, complexDivide, InputError, type KeyPath } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { hankel1Sequence } from '@undula/functions';
import { cellCenter } from '../engine/edges.js';
import { isAbsorbing, type Layout, type Medium, mediumOf, type ScalarProblem } from '../engine/layout.js';
import { ONE } from '../engine/vectors.js';

export interface KnownPart {
  /** Adds the value and, if asked, the two derivatives to `out`, each complex. */
  add(x: number, y: number, gradient: boolean, out: Float64Array): void;
}

/** Up to this many sources are carried by all cells of their medium. */
const FEW_SOURCES = 6;
/** Of more, a cell carries those within this many diameters. */
const NEAR = 4;
/** Relative to the domain: points this close to a source count as the source itself. */
const CORE = 1e-10;

const hankel = new Float64Array(4);

/** amplitude × G, where −ΔG − k²G = δ. */
function greenFunction(
  [x0, y0]: readonly number[],
  amplitude: Complex,
  { k, absK }: Medium,
  extent: number,
): KnownPart {
  const { re, im } = amplitude;
  return {
    add(x, y, gradient, out) {
      const r = Math.max(Math.hypot(x - x0, y - y0), CORE * extent);
      if (absK > 0) hankel1Sequence(k.re * r, k.im * r, hankel);
      const valueRe = absK > 0 ? -hankel[1] / 4 : -Math.log(r / extent) / (2 * Math.PI);
      const valueIm = absK > 0 ? hankel[0] / 4 : 0;
      out[0] += re * valueRe - im * valueIm;
      out[1] += re * valueIm + im * valueRe;
      if (!gradient) return;
      const slopeRe = absK > 0 ? (k.re * hankel[3] + k.im * hankel[2]) / 4 : -1 / (2 * Math.PI * r);
      const slopeIm = absK > 0 ? (k.im * hankel[3] - k.re * hankel[2]) / 4 : 0;
      for (let axis = 0; axis < 2; axis++) {
        const direction = (axis === 0 ? x - x0 : y - y0) / r;
        out[2 + 2 * axis] += direction * (re * slopeRe - im * slopeIm);
        out[3 + 2 * axis] += direction * (re * slopeIm + im * slopeRe);
      }
    },
  };
}

export function incidentWave(problem: ScalarProblem, medium: Medium, extent: number): KnownPart | undefined {
  const incident = problem.equation === 'helmholtz' ? problem.incident : undefined;
  if (!incident) return undefined;
  if (incident.kind === 'pointSource') return greenFunction(incident.position, ONE, medium, extent);
  const { k } = medium;
  const { direction } = incident;
  return {
    add(x, y, _gradient, out) {
      const along = direction[0] * x + direction[1] * y;
      const modulus = Math.exp(-k.im * along);
      const [re, im] = [modulus * Math.cos(k.re * along), modulus * Math.sin(k.re * along)];
      out[0] += re;
      out[1] += im;
      for (let axis = 0; axis < 2; axis++) {
        out[2 + 2 * axis] -= direction[axis] * (k.re * im + k.im * re);
        out[3 + 2 * axis] += direction[axis] * (k.re * re - k.im * im);
      }
    },
  };
}

/** The medium all around a source. */
function mediumAround(layout: Layout, at: readonly number[], path: KeyPath): Medium {
  const { mesh, extent, edges } = layout;
  const cell = mesh.locate(at);
  if (cell < 0) {
    const fix = 'Move the source inside.';
    throw new InputError('outside-domain', `${formatPosition(at)} is outside the domain.`, { path, fix });
  }
  const around = Array.from({ length: 16 }, (_, j) =>
    mesh.locate([at[0] + 1e-8 * extent * Math.cos(0.4 * j), at[1] + 1e-8 * extent * Math.sin(0.4 * j)]),
  );
  const onWall = edges
    .slice(mesh.facetCount)
    .some(({ facet }) => [0, 1].every((side) => around.includes(mesh.facetCells[2 * facet + side])));
  if (onWall || around.some((other) => other < 0 || mediumOf(layout, other) !== mediumOf(layout, cell))) {
    throw new InputError('source-on-boundary', `${formatPosition(at)} lies on a boundary or an interface.`, {
      path,
      fix: 'Move the source a little into one medium.',
    });
  }
  return mediumOf(layout, cell);
}

/** The Green's functions that each cell carries. The source of an incident wave counts if it lies in the domain. */
export function pointSourceParts(problem: ScalarProblem, layout: Layout): KnownPart[][] {
  const { mesh, extent, edges } = layout;
  const sources = problem.pointSources.map(({ at, strength }, i) => {
    const medium = mediumAround(layout, at, ['pointSources', i, 'at']);
    return { at, medium, part: greenFunction(at, complexDivide(strength, medium.a), medium, extent) };
  });
  const incident = problem.equation === 'helmholtz' ? problem.incident : undefined;
  if (incident?.kind === 'pointSource' && mesh.locate(incident.position) >= 0) {
    const path = ['incident', 'pointSource'];
    const medium = mediumAround(layout, incident.position, path);
    if (!edges.some(({ condition, first }) => isAbsorbing(condition) && mediumOf(layout, first) === medium)) {
      const fix = 'Move it there, or list it under "pointSources".';
      throw new InputError('source-in-scatterer', 'The source of the incident wave is not in the outer medium.', {
        path,
        fix,
      });
    }
    sources.push({ at: incident.position, medium, part: greenFunction(incident.position, ONE, medium, extent) });
  }
  const carries = (cell: number, { at, medium }: (typeof sources)[number]): boolean => {
    const [x, y] = cellCenter(mesh, cell);
    const isNear = sources.length <= FEW_SOURCES || Math.hypot(x - at[0], y - at[1]) < NEAR * mesh.cellDiameters[cell];
    return isNear && medium === mediumOf(layout, cell);
  };
  return Array.from({ length: mesh.cellCount }, (_, cell) =>
    sources.filter((source) => carries(cell, source)).map(({ part }) => part),
  );
}
