import { type Complex, complex, complexScale, InputError, type Warning, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Coordinate, incidentField, jumpBetween, meshZones } from '@undula/core/method';
import { FLUX, Misfits, VALUE } from '../engine/misfits.js';
import { isAbsorbing, mediumOf } from './layout.js';
import type { AcousticOperator } from './operator.js';
import type { WaveLoad } from './prepared.js';
import { POINT_VALUES } from './samples.js';
import { acousticParts } from './sources/acoustic-parts.js';
import type { KnownPart, KnownParts } from './sources/known-part.js';

const AXES: readonly Coordinate[] = ['x', 'y', 'z'];

/** Adds `sign` times the traces of known parts in a medium with q = a ∂u/∂n. */
function addParts(misfits: Misfits, face: number, parts: readonly KnownPart[], a: Complex, sign: number): void {
  if (parts.length === 0) return;
  const { count, dimension, coordinates, normals } = misfits.faces[face].rule;
  const misfit = misfits.of(face);
  const [point, values] = [new Float64Array(dimension), new Float64Array(POINT_VALUES)];
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
    values.fill(0);
    for (const part of parts) part.add(point, true, values);
    misfit[2 * i] += sign * values[0];
    misfit[2 * i + 1] += sign * values[1];
    for (let axis = 0; axis < dimension; axis++) {
      const normal = sign * normals[i * dimension + axis];
      misfit[2 * (count + i)] += normal * (a.re * values[2 + 2 * axis] - a.im * values[3 + 2 * axis]);
      misfit[2 * (count + i) + 1] += normal * (a.re * values[3 + 2 * axis] + a.im * values[2 + 2 * axis]);
    }
  }
}

function addInteriorData(
  misfits: Misfits,
  problem: HelmholtzProblem,
  { layout, faces }: AcousticOperator,
  parts: KnownParts,
): void {
  const zones = meshZones(layout.mesh);
  const jumps = new Map<number, ReturnType<typeof jumpBetween>>();
  faces.forEach(({ first, second, rule }, face) => {
    if (second < 0) return;
    if (parts[first] !== parts[second]) {
      // What both sides carry cancels, and may be singular here.
      const only = (cell: number, other: number): KnownPart[] =>
        parts[cell].filter((part) => !parts[other].includes(part));
      addParts(misfits, face, only(first, second), mediumOf(layout, first).a, 1);
      addParts(misfits, face, only(second, first), mediumOf(layout, second).a, -1);
    }
    const [from, to] = [zones.ofCell[first], zones.ofCell[second]];
    if (from === to) return;
    const pair = from * zones.list.length + to;
    if (!jumps.has(pair)) jumps.set(pair, jumpBetween(problem.jumps, zones.list[from], zones.list[to]));
    const jump = jumps.get(pair);
    if (!jump) return;
    const points = jump.reversed ? { ...rule, normals: rule.normals.map((value) => -value) } : rule;
    misfits.addDatum(face, jump.value, VALUE, complex(jump.reversed ? -1 : 1), { points });
    misfits.addDatum(face, jump.flux, FLUX, complex(1), { points });
  });
}

/** Returns the media through whose boundary the incident wave comes in. */
function addBoundaryData(
  misfits: Misfits,
  problem: HelmholtzProblem,
  { layout, faces }: AcousticOperator,
  parts: KnownParts,
): Set<number> {
  const zones = meshZones(layout.mesh);
  const { incident } = problem;
  const incidentWaves = layout.media.map(({ k }) => incident && incidentField(incident, k));
  const entered = new Set<number>();
  faces.forEach(({ facet, first, rule }, face) => {
    const condition = layout.conditions[facet] && problem.boundary.get(layout.conditions[facet].name);
    if (!condition) return;
    const { a } = mediumOf(layout, first);
    addParts(misfits, face, parts[first], a, 1);
    if (condition.kind !== 'radiation') {
      const datum = condition.value.in(zones.list[zones.ofCell[first]]);
      misfits.addDatum(face, datum, condition.kind === 'dirichlet' ? VALUE : FLUX, complex(-1));
    }
    const wave = incidentWaves[layout.mediumIndex[first]];
    if (!wave || !isAbsorbing(condition)) return;
    misfits.addDatum(face, wave, VALUE, complex(-1));
    for (let axis = 0; axis < rule.dimension; axis++)
      misfits.addDatum(face, wave.derivative(AXES[axis]), FLUX, complexScale(a, -1), { axis });
    const leaving =
      incident?.kind === 'planeWave' &&
      incident.direction.reduce((total, d, axis) => total + d * rule.normals[axis], 0) > 1 - 1e-12;
    if (!leaving) entered.add(layout.mediumIndex[first]);
  });
  return entered;
}

export async function acousticLoad(
  problem: HelmholtzProblem,
  operator: AcousticOperator,
  { sourceDegree, shapes }: { readonly sourceDegree: number | false | undefined; readonly shapes: Int32Array },
  work: WorkOptions,
): Promise<WaveLoad<KnownParts>> {
  if (problem.incident && !operator.layout.conditions.some(isAbsorbing)) {
    throw new InputError(
      'no-open-boundary',
      'An incident wave comes in through an absorbing boundary, and there is none.',
      {
        path: ['incident'],
        fix: 'Give the outer boundary "impedance: 0" or "radiation: dtn".',
      },
    );
  }
  const { volume, knownParts } = await acousticParts(problem, operator, sourceDegree, shapes, work);
  const misfits = new Misfits(operator.faces);
  addInteriorData(misfits, problem, operator, knownParts);
  const entered = addBoundaryData(misfits, problem, operator, knownParts);

  const warnings: Warning[] = [...volume.warnings];
  if (entered.size > 1) {
    warnings.push({
      code: 'several-outer-media',
      message:
        'The incident wave enters through more than one medium. It is taken with the wavenumber of each, which leaves out the reflection and refraction at their interface outside the domain.',
      fix: 'Give the true background field as the value of "impedance", or surround the scatterers with one medium.',
      path: ['incident'],
    });
  }
  return {
    misfits: misfits.finish(),
    volumeTerms: volume.volumeTerms,
    knownParts,
    sourceRemainders: volume.remainders,
    warnings,
  };
}
