// A point source enters as the Green's function of its medium, which is added to the waves of the cells around it.
import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  InputError,
  type KeyPath,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { hankel1Sequence } from '@undula/functions';
import { cellCenter, distance, extent } from '../../engine/geometry.js';
import { isAbsorbing, type Layout, mediumOf } from '../layout.js';
import type { KnownPart } from './known-part.js';
import { surroundings } from './surroundings.js';

/** Up to this many sources are carried by every cell of their medium, which leaves the smoothest remainder. */
const FEW_SOURCES = 4;
/** With more, a cell carries those within this many of its radii; its waves resolve the rest like 12^-q. */
const NEAR_RADII = 12;

const radial = new Float64Array(4);

/** G and dG/dr for −ΔG − k²G = δ, complex and interleaved, into `radial`. */
function greenFunction(dimension: number, k: Complex, r: number): void {
  if (dimension === 2) {
    hankel1Sequence(k.re * r, k.im * r, radial);
    const [h0Re, h0Im, h1Re, h1Im] = radial;
    radial[0] = -h0Im / 4;
    radial[1] = h0Re / 4;
    radial[2] = (k.re * h1Im + k.im * h1Re) / 4;
    radial[3] = (k.im * h1Im - k.re * h1Re) / 4;
    return;
  }
  const modulus = Math.exp(-k.im * r) / (dimension === 3 ? 4 * Math.PI * r : 2 * (k.re * k.re + k.im * k.im));
  const [cos, sin] = [modulus * Math.cos(k.re * r), modulus * Math.sin(k.re * r)];
  radial[0] = dimension === 3 ? cos : k.im * cos - k.re * sin;
  radial[1] = dimension === 3 ? sin : k.re * cos + k.im * sin;
  const slopeRe = -k.im - (dimension === 3 ? 1 / r : 0);
  radial[2] = slopeRe * radial[0] - k.re * radial[1];
  radial[3] = slopeRe * radial[1] + k.re * radial[0];
}

class GreenField implements KnownPart {
  constructor(
    readonly position: readonly number[],
    private readonly amplitude: Complex,
    private readonly k: Complex,
    /** Points this close count as the source itself, where the field is cut off and its gradient is the mean, 0. */
    private readonly core: number,
  ) {}

  add(point: Float64Array, gradient: boolean, out: Float64Array): void {
    const { position, core } = this;
    const { re, im } = this.amplitude;
    const r = distance(position, point);
    greenFunction(position.length, this.k, position.length > 1 ? Math.max(r, core) : r);
    out[0] += re * radial[0] - im * radial[1];
    out[1] += re * radial[1] + im * radial[0];
    if (!gradient || r <= core) return;
    for (let axis = 0; axis < position.length; axis++) {
      const direction = (point[axis] - position[axis]) / r;
      out[2 + 2 * axis] += direction * (re * radial[2] - im * radial[3]);
      out[3 + 2 * axis] += direction * (re * radial[3] + im * radial[2]);
    }
  }
}

export interface PlacedSource {
  readonly at: readonly number[];
  readonly strength: Complex;
  readonly path: KeyPath;
}

/** The problem's point sources, and an incident one that lies inside the domain. */
export function sourcesInside({ pointSources, incident }: HelmholtzProblem, layout: Layout): PlacedSource[] {
  const { mesh } = layout;
  const sources = pointSources.map((source, i) => ({ ...source, path: ['pointSources', i, 'at'] as KeyPath }));
  const stray = sources.find(({ at }) => mesh.locate(at) < 0);
  if (stray) {
    throw new InputError('outside-domain', `${formatPosition(stray.at)} is outside the domain.`, {
      path: stray.path,
      fix: 'Move the source inside, or give it as "incident: { pointSource: … }".',
    });
  }
  const cell = incident?.kind === 'pointSource' ? mesh.locate(incident.position) : -1;
  if (incident?.kind !== 'pointSource' || cell < 0) return sources;
  const path = ['incident', 'pointSource'];
  const medium = mediumOf(layout, cell);
  if (
    !layout.conditions.some(
      (condition, facet) => isAbsorbing(condition) && mediumOf(layout, mesh.facetCells[2 * facet]) === medium,
    )
  ) {
    throw new InputError('source-in-scatterer', 'The source of the incident wave is not in the outer medium.', {
      path,
      fix: 'Move it there, or list it under "pointSources".',
    });
  }
  return [...sources, { at: incident.position, strength: medium.a, path }];
}

/** By cell. A source on a wall or an interface sends all of its strength into the directions that are open to it. */
export function pointSourceParts(problem: HelmholtzProblem, layout: Layout): KnownPart[][] {
  const { mesh, media, mediumIndex, radii } = layout;
  const sources = sourcesInside(problem, layout);
  const core = 1e-13 * Math.max(extent(mesh), ...mesh.upper.map(Math.abs));
  const fields = media.map((): GreenField[] => []);
  for (const { at, strength, path } of sources) {
    const shares = surroundings(layout, at, path);
    const admittance = [...shares].reduce(
      (total, [medium, share]) => complexAdd(total, complexScale(media[medium].a, share)),
      complex(0),
    );
    const amplitude = complexMultiply(strength, complexDivide(complex(1), admittance));
    for (const medium of shares.keys()) fields[medium].push(new GreenField(at, amplitude, media[medium].k, core));
  }
  return Array.from(mediumIndex, (medium, cell) => {
    if (sources.length <= FEW_SOURCES) return fields[medium];
    const center = cellCenter(mesh, cell);
    return fields[medium].filter(({ position }) => distance(position, center) < NEAR_RADII * radii[cell]);
  });
}
