// Steps end where the data jump in time. Otherwise a slug would gain or lose a part of a step, and BDF2 its order.
import type { MiscibleDisplacementProblem } from '@undula/core';
import { type Data, type Datum, meshZones } from '@undula/core/method';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { scheduleAt } from '../flow/wells.js';

export interface Step {
  readonly time: number;
  /** When its data are read: just before `time`, if they jump there. */
  readonly dataTime: number;
  readonly length: number;
  /** Whether it is the first after time 0 or a jump. */
  readonly restarts: boolean;
}

type Probe = (time: number) => ArrayLike<number>;

const SAMPLES = 512;
const MOST_PLACES = 128;
/** A field that jumps more often is taken for a front that moves past the probes. */
const MOST_FIELD_JUMPS = 32;
const SAME_TIME = 1e-10;

function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += Math.abs(a[i] - b[i]) || 0;
  return total;
}

/** The last time before each jump, found by bisection wherever one change stands out from its neighbours. */
function jumpsOf(probe: Probe, duration: number): number[] {
  const timeOf = (i: number): number => (i * duration) / SAMPLES;
  const values = Array.from({ length: SAMPLES + 1 }, (_, i) => probe(timeOf(i)));
  const changes = values.slice(1).map((value, i) => distance(value, values[i]));
  const noise = 1e-9 * Math.max(...values.map((value) => distance(value, new Float64Array(value.length))));
  return changes.flatMap((change, i) => {
    if (!(change > noise && change > 3 * Math.min(changes[i - 1] ?? Infinity, changes[i + 1] ?? Infinity))) return [];
    let [low, high, before, after] = [timeOf(i), timeOf(i + 1), values[i], values[i + 1]];
    while (high - low > 1e-14 * duration) {
      const middle = (low + high) / 2;
      const value = probe(middle);
      if (distance(before, value) > distance(value, after)) [high, after] = [middle, value];
      else [low, before] = [middle, value];
      if (distance(before, after) < change / 4) return [];
    }
    return [low];
  });
}

function findJumps(problem: MiscibleDisplacementProblem, spaces: MixedVEMSpaces): number[] {
  const { mesh, boundary, elements } = spaces;
  const { duration } = problem;
  const varies = (datum: Datum): boolean => datum.mayDependOn('t');
  const ofFields = (data: readonly (Data | undefined)[], places: () => (readonly number[])[]): number[] => {
    const varying = data.flatMap((each) => each?.given ?? []).filter(varies);
    if (varying.length === 0) return [];
    const chosen = places();
    const [coordinates, normals] = [0, 2].map((from) =>
      Float64Array.from(chosen.flatMap((place) => place.slice(from, from + 2))),
    );
    return varying.flatMap((datum) => {
      const probe: Probe = (time) =>
        datum.evaluateUnchecked({ count: chosen.length, dimension: 2, coordinates, normals, time }).re;
      const jumps = jumpsOf(probe, duration);
      return jumps.length > MOST_FIELD_JUMPS ? [] : jumps;
    });
  };
  const inCells = (): number[][] => {
    const { list, ofCell } = meshZones(mesh);
    const stride = Math.ceil(elements.length / MOST_PLACES);
    const cells = [...list.map((_, zone) => ofCell.indexOf(zone)), ...ofCell.keys()].filter(
      (_, i) => i < list.length || i % stride === 0,
    );
    return cells.map((cell) => [mesh.cellCenters[2 * cell], mesh.cellCenters[2 * cell + 1], 0, 0]);
  };
  const onEdges = (): number[][] =>
    boundary.map(({ cell, side }) => [
      ...spaces.pointOn(cell, side, 0.5),
      ...elements[cell].polygon.normals.subarray(2 * side, 2 * side + 2),
    ]);
  const { injection, injectedConcentration, production, source, flowSource } = problem;
  const boundaryData = [
    ...[...problem.flowBoundary.values()].flatMap(({ value, concentration }) => [value, concentration]),
    ...[...problem.boundary.values()].map((condition) => ('value' in condition ? condition.value : undefined)),
  ];
  return [
    ...problem.wells.flatMap((well) =>
      [well.rate, well.concentration]
        .filter(varies)
        .flatMap((datum) => jumpsOf((time) => [scheduleAt(well, datum, time)], duration)),
    ),
    ...ofFields([injection, injectedConcentration, production, source, flowSource], inCells),
    ...ofFields(boundaryData, onEdges),
  ];
}

/** Equal steps between the jumps, none longer than the duration over `count`. */
export function* planSteps(
  problem: MiscibleDisplacementProblem,
  spaces: MixedVEMSpaces,
  count: number,
): Generator<Step> {
  const { duration } = problem;
  const slack = SAME_TIME * duration;
  let start = 0;
  for (const jump of [...findJumps(problem, spaces).sort((a, b) => a - b), duration]) {
    if (jump - start <= slack) continue;
    const end = duration - jump <= slack ? duration : Number(jump.toPrecision(12));
    const steps = Math.max(1, Math.ceil((count * (end - start)) / duration - 1e-6));
    for (let n = 1; n <= steps; n++) {
      const time = n === steps ? end : start + (n * (end - start)) / steps;
      yield { time, dataTime: n === steps ? jump : time, length: (end - start) / steps, restarts: n === 1 };
    }
    start = end;
  }
}
