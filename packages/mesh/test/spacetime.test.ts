import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  barycentricGradients,
  box,
  createMesh,
  disc,
  generateMesh,
  pitchTents,
  tentDependencies,
  timeSlabs,
  vertexStars,
  visitTents,
} from '../src/index.js';

/** A box of simplices, sheared until its cells are obtuse. */
function sheared(n, shear) {
  const mesh = generateMesh(box(...Array(n).fill([0, 1])), {
    cells: n === 3 ? 2 : 4,
    ...(n > 1 && { shape: 'simplex' }),
  });
  const vertices = mesh.vertices.map((x, i) => x + x * x + (i % n === 0 && n > 1 ? shear * mesh.vertices[i + 1] : 0));
  return createMesh({ dimension: n, vertices, cells: { start: mesh.cellVertexStart, vertices: mesh.cellVertices } });
}

describe('tents', () => {
  test('are causal, fill the cylinder, and share no cell within a level', () => {
    const cases = fc.tuple(
      fc.integer({ min: 1, max: 3 }),
      fc.double({ min: -4, max: 4, noNaN: true }),
      fc.double({ min: 0.3, max: 0.99, noNaN: true }),
    );
    const property = fc.property(cases, ([n, shear, slope]) => {
      const mesh = sheared(n, shear);
      const speed = mesh.cellMeasures.map((_, cell) => 1 + (cell % 3));
      const tents = pitchTents(mesh, { duration: 0.3, speed, slope });
      const gradients = barycentricGradients(mesh);
      const { cellStart, cells } = vertexStars(mesh);
      const takenIn = new Int32Array(mesh.cellCount).fill(-1);
      let [volume, steepest, clashes] = [0, 0, 0];
      visitTents(tents, (tent, front, level) => {
        const apex = tents.vertex[tent];
        for (const cell of cells.subarray(cellStart[apex], cellStart[apex + 1])) {
          const gradient = Array(n).fill(0);
          for (let corner = (n + 1) * cell; corner < (n + 1) * (cell + 1); corner++) {
            const vertex = mesh.cellVertices[corner];
            for (let axis = 0; axis < n; axis++)
              gradient[axis] += (vertex === apex ? tents.top[tent] : front[vertex]) * gradients[n * corner + axis];
          }
          steepest = Math.max(steepest, speed[cell] * Math.hypot(...gradient));
          volume += (mesh.cellMeasures[cell] * (tents.top[tent] - tents.bottom[tent])) / (n + 1);
          clashes += takenIn[cell] === level;
          takenIn[cell] = level;
        }
      });
      expect(steepest).toBeLessThan(slope + 1e-10);
      expect(volume / mesh.measure).toBeCloseTo(0.3, 12);
      expect(clashes).toBe(0);
    });
    fc.assert(property, { seed: 9, numRuns: 15 });
  });

  test('barycentric gradients give those of the coordinates', () => {
    const mesh = sheared(3, 1.5);
    const gradients = barycentricGradients(mesh);
    const slope = (of, along) =>
      [0, 1, 2, 3].reduce((sum, i) => sum + mesh.vertices[3 * mesh.cellVertices[i] + of] * gradients[3 * i + along], 0);
    for (let i = 0; i < 9; i++) expect(slope(i % 3, Math.floor(i / 3))).toBeCloseTo(Number(i % 4 === 0), 12);
  });

  test('wait for the latest tent of each of their cells', () => {
    const tents = pitchTents(sheared(2, 1), { duration: 0.5 });
    const pairs = tentDependencies(tents);
    const known = new Set(Array.from({ length: pairs.length / 2 }, (_, i) => `${pairs[2 * i]} ${pairs[2 * i + 1]}`));
    const { cellStart, cells } = vertexStars(tents.mesh);
    const latest = new Map();
    tents.vertex.forEach((vertex, tent) => {
      for (const cell of cells.subarray(cellStart[vertex], cellStart[vertex + 1])) {
        if (latest.has(cell)) expect(known.has(`${latest.get(cell)} ${tent}`)).toBe(true);
        latest.set(cell, tent);
      }
    });
  });

  test('refuse boxes, curves, a slope of 1 and a speed of 0', () => {
    expect(() => pitchTents(generateMesh(box([0, 1], [0, 1])), { duration: 1 })).toThrow(/simplices/);
    expect(() => pitchTents(generateMesh(disc([0, 0], 1)), { duration: 1 })).toThrow(/straight/);
    expect(() => pitchTents(sheared(1, 0), { duration: 1, slope: 1 })).toThrow(/between 0 and 1/);
    expect(() => pitchTents(sheared(1, 0), { duration: 1, speed: 0 })).toThrow(/positive/);
    expect(() => pitchTents(sheared(1, 0), { duration: 1e15 })).toThrow(/shorter/);
  });
});

test('slabs take a count or a list of times', () => {
  const mesh = sheared(1, 0);
  expect([...timeSlabs(mesh, { duration: 2, steps: 4 }).times]).toEqual([0, 0.5, 1, 1.5, 2]);
  for (const steps of [
    [0.1, 1],
    [0, 0.1, 1, 2],
  ])
    expect([...timeSlabs(mesh, { duration: 2, steps }).times]).toEqual([0, 0.1, 1, 2]);
  expect(() => timeSlabs(mesh, { duration: 2, steps: [1, 0.5] })).toThrow(/ascending/);
  expect(() => timeSlabs(mesh, { duration: 2, steps: 1, substeps: [1, 2] })).toThrow(/4 cells/);
});
