import { helmholtz, Solution } from '@undula/core';
import { box, generateMesh } from '@undula/mesh';

/** A solution whose fields are given functions of the point, its cell and the time. Each returns [re, im] by component. */
export function given(mesh, value, { degree = 4, field = {}, problem = {} } = {}) {
  const description = { name: 'u', components: 1, vector: false, complex: true, ...field };
  const base = helmholtz({ domain: mesh, wavenumber: 1, boundary: { default: { impedance: 0 } } });
  class Given extends Solution {
    get mesh() {
      return mesh;
    }
    cellDegree() {
      return degree;
    }
    evaluate({ points: { coordinates, dimension, time }, cells }) {
      const rows = Array.from(cells, (cell, i) =>
        value(coordinates.subarray(i * dimension, (i + 1) * dimension), cell, time),
      );
      const part = (first) => Float64Array.from(rows.flatMap((row) => row.filter((_, j) => j % 2 === first)));
      return { re: part(0), im: description.complex ? part(1) : null };
    }
  }
  const stated = {
    domain: mesh,
    dimension: mesh.dimension,
    warnings: base.warnings,
    fields: [description],
    ...problem,
  };
  return new Given(stated, {
    method: 'given',
    unknowns: 1234,
    residual: null,
    record: {
      find: (time) =>
        time <= problem.duration ? given(mesh, value, { degree, field, problem: { duration: time } }) : undefined,
    },
  });
}

export const unitBox = (dimension, cells = 3) => generateMesh(box(...Array(dimension).fill([0, 1])), { cells });
export const wave =
  (k) =>
  ([x]) => [Math.cos(k * x), Math.sin(k * x)];
export const texts = (picture) => [...picture.markup.matchAll(/>([^<>]*)<\/text>/g)].map(([, text]) => text);
