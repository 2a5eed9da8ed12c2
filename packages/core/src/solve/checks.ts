// Doubts about the problem itself, which no method can see.
import type { SolverError, Warning } from '@undula/base';
import { cellQuadrature, Mesh, straightSidedCircles } from '@undula/mesh';
import { meshZones } from '../data/data.js';
import { formatPoint } from '../format.js';
import type { Problem } from '../problem/equations/index.js';
import { internalsOf } from '../problem/internals.js';
import { jumpBetween } from '../problem/loads.js';
import type { Solution } from '../solution/solution.js';
import { checkExact } from './exact-check.js';

const MAX_CELLS_CHECKED = 2000;

/** A region takes whole cells, so on a mesh that we chose its outline is arbitrary unless the mesh follows it. */
function checkRegionsFit(problem: Problem, mesh: Mesh): Warning[] {
  if (problem.domain instanceof Mesh || problem.domain.cuts) return [];
  const zones = meshZones(mesh);
  const stride = Math.ceil(mesh.cellCount / MAX_CELLS_CHECKED);
  return [...problem.regions].flatMap(([name, condition]) => {
    for (let cell = 0; cell < mesh.cellCount; cell += stride) {
      const points = cellQuadrature(mesh, cell, 4);
      const isMember = zones.list[zones.ofCell[cell]].has(name);
      const stray = condition.evaluateUnchecked(points).re.findIndex((value) => (value !== 0) !== isMember);
      if (stray < 0) continue;
      const message = `The outline of "${name}" crosses a cell near ${formatPoint(points, stray)}, so the region is a staircase of whole cells.`;
      const fix = 'Put the interface into the domain with "cuts" or "inclusions".';
      return [{ code: 'region-not-fitted', message, fix, path: ['regions', name] }];
    }
    return [];
  });
}

/** Whether a singular system is the problem's own. Where waves can leave, it is a fault of the discretisation. */
export function isResonance({ code }: SolverError, { boundary }: Problem): boolean {
  const isOpen = [...boundary.values()].some(({ kind }) => kind === 'impedance' || kind === 'radiation');
  return code === 'singular-matrix' && !isOpen;
}

/** The warning, if the data depend on a region that has become a staircase. Refining need not show that error. */
export function findStaircase(problem: Problem, solution: Solution): Warning | undefined {
  const matters =
    internalsOf(problem).allData.some(({ given, path }) => given.length > 1 && path[0] !== 'exact') ||
    ('jumps' in problem && problem.jumps.length > 0);
  return matters && !solution.zonesAt ? checkRegionsFit(problem, solution.mesh)[0] : undefined;
}

function checkJumpsApply(problem: Problem, mesh: Mesh): Warning[] {
  if (!('jumps' in problem) || problem.jumps.length === 0) return [];
  const { list, ofCell } = meshZones(mesh);
  const touching = new Set<number>();
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const second = mesh.facetCells[2 * facet + 1];
    if (second >= 0) touching.add(ofCell[mesh.facetCells[2 * facet]] * list.length + ofCell[second]);
  }
  const pairs = [...touching].map((pair) => [list[Math.floor(pair / list.length)], list[pair % list.length]]);
  return problem.jumps
    .filter((jump) => jump.path.length > 1 && !pairs.some(([a, b]) => jumpBetween([jump], a, b)))
    .map(({ from, to, path }) => ({
      code: 'unused-jump',
      message: `"${from}" and "${to}" share no interface, so this jump has no effect.`,
      fix: 'Name two regions that touch.',
      path,
    }));
}

function checkCircles({ domain, boundary }: Problem): Warning[] {
  if (!(domain instanceof Mesh)) return [];
  // A radiation condition fits its own circle.
  const isFitted = (name: string): boolean =>
    (boundary.get(name) ?? boundary.get('default'))?.kind === 'radiation' &&
    domain.boundaries.get(name)?.every((facet) => domain.facetCells[2 * facet + 1] < 0) === true;
  return straightSidedCircles(domain)
    .filter((name) => !isFitted(name))
    .map((name) => ({
      code: 'polygon-for-circle',
      message: `"${name}" has its vertices on a circle but straight sides, so the answer and its error estimate are those for the polygon.`,
      fix: `If a circle is meant, add "circles: [${name}]" beside "file" (in a program, withCircles), or mesh with "gmsh -order 4".`,
      path: ['domain'],
    }));
}

export function checkProblemOnMesh(problem: Problem, solution: Solution): Warning[] {
  const { mesh } = solution;
  // Where interfaces cross the cells, the facets between zones are not on them.
  if (solution.zonesAt) return [...checkJumpsApply(problem, mesh), ...checkExact(problem, mesh, false)];
  return [checkCircles, checkRegionsFit, checkJumpsApply, checkExact].flatMap((check) => check(problem, mesh));
}
