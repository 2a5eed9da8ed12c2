import { box, createMesh, disc, generateMesh, refineMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatMeshVtu, formatMsh, parseMesh } from '../../src/mesh-files/index.js';
import { escapeXml, formatVtu, simplexCells } from '../../src/vtk/index.js';
import { load, sizes } from './helpers.js';

const arc = { kind: 'arc', center: [0, 0], radius: 1 };
const quarterDisc = (name) =>
  createMesh({
    dimension: 2,
    vertices: [0, 0, 1, 0, 0, 1, -1, 0],
    cells: [
      [0, 1, 2],
      [0, 2, 3],
    ],
    boundaries: new Map([
      [name, [[1, 2]]],
      [
        '1',
        [
          [0, 2],
          [1, 2],
        ],
      ],
    ]),
    regions: new Map([[name, [1]]]),
    curves: [{ vertices: [1, 2], curve: arc }],
  });

/** Each group's facets, by their vertices. */
const boundaryVertices = ({ boundaries, facetVertices, facetVertexStart: start }) =>
  new Map(
    [...boundaries].map(([name, facets]) => [
      name,
      [...facets]
        .map((facet) =>
          facetVertices
            .slice(start[facet], start[facet + 1])
            .sort()
            .join(),
        )
        .sort(),
    ]),
  );

describe.each([
  ['MSH', formatMsh],
  ['VTU', formatMeshVtu],
])('a mesh written as %s', (_, format) => {
  it.each([
    'hole-overlap-v22.msh',
    'hole-mixed-v41.msh',
    'hole-nogroups-v41.msh',
    'two-materials-v41.msh',
    'hole-quad-o2-v41.msh',
    'disc-o5-v22-bin.msh',
    'rod-o3.msh',
    'cube-tet-v41.msh',
    'ball-o2.msh',
    'octant-o5.msh',
    'pipe-o2.msh',
    'pipe-o4.msh',
  ])('comes back as %s was', (name) => {
    const mesh = load(name);
    const back = parseMesh(format(mesh));
    expect(back.vertices).toEqual(mesh.vertices);
    expect(boundaryVertices(back)).toEqual(boundaryVertices(mesh));
    expect(sizes(back.regions)).toEqual(sizes(mesh.regions));
    expect([back.curves.size, back.curvedCells.size]).toEqual([mesh.curves.size, mesh.curvedCells.size]);
    expect(back.measure).toBeCloseTo(mesh.measure, 13);
  });

  it('keeps a generated mesh, in any unit', () => {
    const roundTrip = (power, radius) => {
      const unit = 10 ** power;
      const inclusions = [disc([0.1 * unit, 0], radius * unit, { name: 'core' })];
      const mesh = generateMesh(disc([0, 0], unit, { inclusions }), { size: 0.6 * unit });
      const back = parseMesh(format(mesh));
      expect(back.measure / unit ** 2).toBeCloseTo(Math.PI, 12);
      expect([boundaryVertices(back), sizes(back.regions)]).toEqual([boundaryVertices(mesh), sizes(mesh.regions)]);
    };
    fc.assert(fc.property(fc.integer({ min: -9, max: 6 }), fc.double({ min: 0.2, max: 0.7, noNaN: true }), roundTrip), {
      numRuns: 6,
    });
  });

  it.each(['rim', '=<a> "b" & é \\Gamma', '$EndPhysicalNames'])('keeps exact arcs and the name %s', (name) => {
    const back = parseMesh(format(quarterDisc(name)));
    expect([...back.curves.values()]).toEqual([arc]);
    expect(sizes(back.boundaries)).toEqual({ [name]: 1, 1: 2 });
    expect([...back.regions.get(name)].map((cell) => back.cellMeasures[cell])).toEqual([0.5]);
  });
});

describe('MSH', () => {
  it('gives other programs an arc as a close polynomial', () => {
    const back = parseMesh(formatMsh(quarterDisc('rim')).replaceAll('UndulaArcs', 'Unknown'));
    expect(back.curves.values().next().value.kind).toBe('polynomial');
    expect(Math.abs(back.measure - Math.PI / 4 - 0.5)).toBeLessThan(1e-6);
  });

  it('refuses a name that would break its line', () => {
    expect(() => formatMsh(quarterDisc('a\n$Nodes'))).toThrow(/cannot hold the name.*vtu/);
  });
});

describe('VTU', () => {
  it('holds curved polygons, which MSH refuses', () => {
    const vertices = [0, 0, 1, 0, 0, 1, -1, 1, -1, 0];
    const mesh = createMesh({
      dimension: 2,
      vertices,
      cells: [[0, 1, 2, 3, 4]],
      curves: [{ vertices: [1, 2], curve: arc }],
    });
    expect(parseMesh(formatMeshVtu(mesh)).measure).toBeCloseTo(1 + Math.PI / 4, 14);
    expect(() => formatMsh(mesh)).toThrow(/polygons.*vtu/);
  });

  it('keeps hanging nodes and the order of the cells', () => {
    const { mesh } = refineMesh(generateMesh(box([0, 1], [0, 1]), { cells: 2, shape: 'simplex' }), [0, 5]);
    const back = parseMesh(formatMeshVtu(mesh));
    expect([back.cellVertices, back.boundaries]).toEqual([mesh.cellVertices, mesh.boundaries]);
  });

  it('stores every bit of an array under an escaped name', () => {
    const values = Float64Array.of(0.1, NaN, -1e-300);
    const grid = {
      dimension: 2,
      coordinates: Float64Array.of(0, 0, 1, 0, 0, 1),
      cells: simplexCells(2, Int32Array.of(0, 1, 2)),
    };
    const [, stored] = /Name="&#60;u&#34;" format="binary">([^<]*)/.exec(
      formatVtu({ ...grid, pointData: [{ name: '<u"', values }] }),
    );
    expect(Buffer.from(stored, 'base64')).toEqual(
      Buffer.concat([Uint8Array.of(24, 0, 0, 0), new Uint8Array(values.buffer)]),
    );
    expect(() => formatVtu({ ...grid, cellData: [{ name: 'u', values }] })).toThrow(RangeError);
    expect(escapeXml('\0\ud800𝜋\n')).toBe('\ufffd\ufffd𝜋&#10;');
  });
});
