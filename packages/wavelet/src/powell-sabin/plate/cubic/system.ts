import { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { facetConditions, type SolveContext } from '@undula/core/method';
import { BlockPattern, DenseMatrix, factorSparse, SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import type { LocalMatrix } from '../../splines/forms.js';
import { spacingOf } from '../../splines/lattice.js';
import { clampedSlopes, clampedValues, clampedVertices } from '../clamps.js';
import type { Load } from '../load.js';
import { Sampler } from '../sampling.js';
import type { PlateSystem } from '../system.js';
import { CubicDeflection } from './deflection.js';
import { addCubics, bernstein, bulgesOf, CubicElement, type CubicMesh } from './element.js';
import { type Material, materialOf, weighMoments } from './material.js';

/** Where the coefficients of each vertex and edge start among the 12 of a triangle. */
const STARTS = [0, 3, 6, 9, 10, 11, 12];

function bendingForm(cubic: CubicMesh, material: Material): LocalMatrix {
  const element = new CubicElement(cubic);
  const [weights, hessians, moments, matrix] = [54, 324, 27, 144].map((length) => new Float64Array(length));
  return (cell) => {
    const basis = element.moveTo(cell).basis();
    material.read(cell, weights);
    for (const { third, area, p, q } of element.slivers) {
      const lambda = [p, q, 1 - p - q];
      for (const at of [18 * third, 18 * third + 9]) {
        const added = (weights.subarray(at, at + 9).reduce((sum, weight) => sum + weight) * area) / element.area;
        for (let k = 0; k < 9; k++) weights[at + k] += added * lambda[(k / 3) | 0] * lambda[k % 3];
      }
    }
    for (let i = 0; i < 12; i++) {
      element.hessians(basis[i], hessians, 27 * i);
      weighMoments(weights, hessians, 27 * i, moments);
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = 0, at = 27 * j; k < 27; k += 3, at += 3)
          sum += moments[k] * hessians[at] + 2 * moments[k + 1] * hessians[at + 1] + moments[k + 2] * hessians[at + 2];
        matrix[12 * i + j] = matrix[12 * j + i] = element.area * sum;
      }
    }
    return matrix;
  };
}

/** One block for each free vertex and then each free edge. */
interface Blocks {
  /** Six for each triangle; -1 where clamped. */
  readonly ofCells: Int32Array;
  readonly pattern: BlockPattern;
  /** The coefficient that each unknown is. */
  readonly indices: Int32Array;
}

function blocksOf({ mesh, isClamped }: CubicMesh, isClampedVertex: Uint8Array): Blocks {
  const { vertices, vertexCount, facetVertices } = mesh;
  const [sizes, coordinates, indices]: number[][] = [[], [], []];
  const ofVertex = Int32Array.from(isClampedVertex, (clamped, v) => {
    if (clamped) return -1;
    coordinates.push(vertices[2 * v], vertices[2 * v + 1]);
    indices.push(3 * v, 3 * v + 1, 3 * v + 2);
    return sizes.push(3) - 1;
  });
  const ofFacet = Int32Array.from(isClamped, (clamped, facet) => {
    if (clamped) return -1;
    for (let axis = 0; axis < 2; axis++)
      coordinates.push(
        (vertices[2 * facetVertices[2 * facet] + axis] + vertices[2 * facetVertices[2 * facet + 1] + axis]) / 2,
      );
    indices.push(3 * vertexCount + facet);
    return sizes.push(1) - 1;
  });
  const ofCells = new Int32Array(6 * mesh.cellCount);
  const pairs = new Int32Array(30 * mesh.cellCount);
  let end = 0;
  for (let cell = 0, first = 0; cell < mesh.cellCount; cell++, first += 6) {
    for (let i = 0; i < 6; i++) {
      ofCells[first + i] =
        i < 3 ? ofVertex[mesh.cellVertices[3 * cell + i]] : ofFacet[mesh.cellFacets[3 * cell + i - 3]];
      for (let j = 0; j < i; j++) {
        if (ofCells[first + i] < 0 || ofCells[first + j] < 0) continue;
        pairs[end++] = ofCells[first + i];
        pairs[end++] = ofCells[first + j];
      }
    }
  }
  const geometry = { dimension: 2, coordinates: Float64Array.from(coordinates) };
  return {
    ofCells,
    pattern: BlockPattern.fromEdges(sizes, pairs.subarray(0, end), geometry),
    indices: Int32Array.from(indices),
  };
}

async function assemble({ ofCells, pattern }: Blocks, local: LocalMatrix, phase: Phase): Promise<SparseMatrix> {
  const matrix = new SparseMatrix(pattern, { complex: false, symmetry: 'symmetric' });
  const shapes = [DenseMatrix.real(3, 3), DenseMatrix.real(1, 3), DenseMatrix.real(1, 1)];
  for (let first = 0; first < ofCells.length; first += 6) {
    const values = local(first / 6);
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        if (ofCells[first + i] < 0 || ofCells[first + j] < 0) continue;
        const block = shapes[i < 3 ? 0 : j < 3 ? 1 : 2];
        for (let c = STARTS[j], at = 0; c < STARTS[j + 1]; c++)
          for (let r = STARTS[i]; r < STARTS[i + 1]; r++) block.data[at++] = values[12 * r + c];
        matrix.addBlock(ofCells[first + i], ofCells[first + j], block);
      }
    }
    if (phase.due) await phase.report(first / ofCells.length);
  }
  return matrix;
}

/** The load on all coefficients, less the forces that hold the clamped ones at `lift`. */
function rightHandSide(cubic: CubicMesh, local: LocalMatrix, load: Load, lift: Float64Array): Float64Array {
  const element = new CubicElement(cubic);
  const { indices } = element;
  const [vector, moments] = [lift.length, 19].map((length) => new Float64Array(length));
  const isLifted = (index: number): boolean => lift[index] !== 0;
  for (let cell = 0; cell < load.forces.length; cell++) {
    element.moveTo(cell);
    if (load.forces[cell] !== 0) {
      load.read(cell, moments);
      for (const { third, p, q, area } of element.slivers) addCubics(moments, third, p, q, area * load.pressures[cell]);
      const basis = element.basis();
      for (let j = 0; j < 12; j++) for (let k = 0; k < 19; k++) vector[indices[j]] += basis[j][k] * moments[k];
    }
    if (!indices.some(isLifted)) continue;
    const matrix = local(cell);
    for (let i = 0; i < 12; i++)
      for (let j = 0; j < 12; j++) vector[indices[i]] -= matrix[12 * i + j] * lift[indices[j]];
  }
  return vector;
}

/** The Clough-Tocher element, solved by elimination. */
export async function cubicSystem(problem: PlateProblem, mesh: Mesh, setup: SolveContext): Promise<PlateSystem> {
  const assembly = Phase.start('assembly', setup);
  const { vertices, cellVertices: triangles } = mesh;
  const split = { vertices, triangles, cuts: null, spacing: spacingOf(vertices, triangles) };
  const isClamped = Uint8Array.from(facetConditions(problem, mesh, { thinWalls: true }), (condition) =>
    condition ? 1 : 0,
  );
  const cubic = { mesh, split, isClamped, bulges: bulgesOf(mesh) };
  const sampler = new Sampler(mesh, split);
  const material = await materialOf(problem, sampler, assembly);
  const local = bendingForm(cubic, material);
  const blocks = blocksOf(cubic, clampedVertices(problem, mesh));
  const { indices } = blocks;
  const matrix = await assemble(blocks, local, assembly);
  assembly.finish();
  const factors = indices.length === 0 ? null : await factorSparse(matrix, setup);
  return {
    unknowns: indices.length,
    sampler,
    bernstein,
    rigidities: material.rigidities,
    mixedCell: material.mixedCell,
    followed: cubic.bulges,
    async solve(load, clamps, context) {
      const { coefficients: atVertices, warnings } = clampedValues(clamps, mesh, split.spacing);
      const coefficients = new Float64Array(atVertices.length + mesh.facetCount);
      coefficients.set(atVertices);
      coefficients.set(clampedSlopes(clamps, mesh, split.spacing, cubic.bulges), atVertices.length);
      const vector = rightHandSide(cubic, local, load, coefficients);
      const free = new Float64Array(indices.length).map((_, i) => vector[indices[i]]);
      const solved = await factors?.solve(DenseMatrix.real(free.length, 1, free), context);
      for (let i = 0; solved && i < indices.length; i++) coefficients[indices[i]] = solved.solution.data[i];
      const deflection = new CubicDeflection(cubic, material, coefficients);
      return { deflection, warnings, residual: solved?.residual ?? 0, iterations: 0, condition: null };
    },
    dispose: () => factors?.dispose(),
  };
}
