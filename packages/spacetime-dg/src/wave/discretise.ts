// Puts the medium, the fluxes and the local spaces on a block.
import type { Phase } from '@undula/base';
import type { Condition } from '@undula/core/method';
import { cellQuadrature } from '@undula/mesh';
import type { Layout, Site } from '../engine/block.js';
import { Polynomials } from '../engine/polynomials.js';
import { batches, type Rules, RulesBuilder } from '../engine/rules.js';
import { Classifier } from '../engine/signature.js';
import { type BasisPlan, basisSize } from './basis.js';
import { facetRules } from './flux.js';
import type { Medium } from './medium.js';
import { type Settings, spaceOf } from './options.js';
import { interpolateProfile } from './profiles.js';
import { FRAME, type Scheme } from './scheme.js';
import { type MediumSeries, TaylorData } from './taylor.js';

/** The degree in which the functions of bases up to this degree are written. */
export function orderOf(settings: Settings, medium: Medium, degree: number): number {
  if (settings.profiles) return Math.max(degree, settings.profileDegree ?? degree + 6);
  // −∇u/ρ is no polynomial; three more terms of it change the error no further.
  const hasQuotient = settings.space === 'potential' || settings.space === 'polynomial';
  return hasQuotient && medium.variation && !medium.problem.density.isPiecewiseConstant ? degree + 3 : degree;
}

/** Gauss points per direction for data, and for a medium that varies. */
export function dataOrder({ mesh }: Medium, order: number): number {
  return order + (mesh.curves.size + mesh.curvedCells.size > 0 ? 3 : 2);
}

async function cellRules(medium: Medium, cells: Iterable<number>, order: number, phase: Phase): Promise<Rules> {
  const { mesh } = medium;
  const builder = new RulesBuilder(mesh.cellCount, [true, true]);
  for (const batch of batches(cells, (cell) => cellQuadrature(mesh, cell, order))) {
    const { speed, density } = medium.at(batch, batch.owners);
    builder.add(batch, [speed.map((c, q) => 1 / (density[q] * c * c)), density], (cell) => mesh.cellDiameters[cell]);
    if (phase.due) await phase.report((0.3 * batch.owners[0]) / mesh.cellCount);
  }
  return builder.finish();
}

/** The frame and the basis of each site. Sites whose scaled media are alike share a basis. */
class SiteSpaces {
  readonly frames: Float64Array;
  readonly basisClass: Int32Array;
  readonly degrees: number[] = [];
  readonly taylorAt: number[] = [];
  readonly taylor: number[] = [];
  private readonly classifier = new Classifier();

  constructor(
    count: number,
    private readonly medium: Medium,
    private readonly settings: Settings,
    private readonly polynomials: Polynomials,
  ) {
    this.frames = new Float64Array(FRAME.stride * count);
    this.basisClass = new Int32Array(count);
  }

  set(index: number, site: Site, degree: number, series: MediumSeries | undefined): void {
    const { medium, settings, classifier } = this;
    const density = series ? series[1][0] : medium.density[site.cells[0]];
    const speed = series ? 1 / Math.sqrt(series[0][0] * density) : medium.speed[site.cells[0]];
    const radius = Math.hypot(site.radius, (speed * site.height) / 2);
    const mu = radius / Math.max(...site.cells.map((cell) => medium.largestSpeed[cell]));
    const hasVolume = series !== undefined || settings.space === 'polynomial';
    const values = [radius, speed, Math.sqrt(density * speed), settings.mu1 ?? mu, settings.mu2 ?? mu];
    this.frames.set(site.center, FRAME.stride * index);
    this.frames.set([...values, Number(hasVolume), Number(series !== undefined)], FRAME.stride * index + FRAME.radius);

    const { degrees: powers } = this.polynomials.space.indices;
    const scaled = (settings.space === 'frozen' ? [] : (series ?? [])).flatMap((part) =>
      Array.from(part, (value, m) => (value / part[0]) * (radius / site.radius) ** powers[m]),
    );
    classifier.addInteger(degree);
    // Any basis gives a consistent method, so Taylor data may be shared where they agree less closely.
    for (const value of scaled) classifier.add(value / 64);
    this.basisClass[index] = classifier.finish();
    if (this.basisClass[index] < this.degrees.length) return;
    this.degrees.push(degree);
    this.taylorAt.push(scaled.length > 0 ? this.taylor.length : -1);
    this.taylor.push(...scaled);
  }
}

export interface Discretisation {
  readonly medium: Medium;
  readonly settings: Settings;
  readonly conditions: readonly (Condition | undefined)[];
  /** By cell. A tent takes the largest of its cells. */
  readonly degrees: Int32Array;
}

export async function discretise(
  { medium, settings, conditions, degrees }: Discretisation,
  { block, sites }: Layout,
  phase: Phase,
): Promise<Scheme> {
  const { mesh } = medium;
  const { dimension } = mesh;
  const space = spaceOf(settings);
  const order = orderOf(
    settings,
    medium,
    degrees.reduce((a, b) => Math.max(a, b)),
  );
  const polynomials = Polynomials.of(dimension, order);
  const isTents = sites[0].height === 0;
  const points = dataOrder(medium, order);
  const needsRules = !isTents || medium.variation !== undefined || space === 'polynomial';
  const rules = await cellRules(medium, needsRules ? degrees.keys() : [], points, phase);

  const varying = sites.filter(({ cells }) => cells.some((cell) => medium.varies(cell)));
  const series = new TaylorData(medium, rules, polynomials, settings.taylor).at(varying);
  const spaces = new SiteSpaces(sites.length, medium, settings, polynomials);
  for (let index = 0, next = 0; index < sites.length; index++) {
    const site = sites[index];
    spaces.set(
      index,
      site,
      Math.max(...site.cells.map((cell) => degrees[cell])),
      site === varying[next] ? series[next++] : undefined,
    );
    if (phase.due) await phase.report(0.3 + (0.2 * index) / sites.length);
  }
  const { frames, basisClass } = spaces;
  const sizes = spaces.degrees.map((degree) => basisSize(space, dimension, degree));
  const offsets = new Int32Array(block.elementCount + 1);
  for (let e = 0; e < block.elementCount; e++) offsets[e + 1] = offsets[e] + sizes[basisClass[block.site[e]]];
  const bases: BasisPlan = {
    dimension,
    order,
    space,
    family: settings.profiles ? 'plane-waves' : (settings.basis ?? 'monomial'),
    profiles: (settings.profiles ?? []).map((profile, i) => interpolateProfile(profile, order, i)),
    degrees: Int32Array.from(spaces.degrees),
    taylorAt: Int32Array.from(spaces.taylorAt),
    taylor: new Float64Array(spaces.taylor),
  };
  const facets = [...new Set(block.faceSide.map((side) => side >> 1))];
  return {
    block,
    bases,
    frames,
    basisClass,
    offsets,
    cellRules: rules,
    facetRules: facetRules(medium, settings, conditions, facets, points),
    simplices: isTents
      ? { vertices: mesh.vertices, cellVertices: mesh.cellVertices, measures: mesh.cellMeasures }
      : null,
  };
}
