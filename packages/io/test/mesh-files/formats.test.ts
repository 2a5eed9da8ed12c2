import { describe, expect, it } from 'vitest';
import { parseMesh } from '../../src/mesh-files/index.js';
import { fixture, fixtureText, load, msh22, SQUARE, sizes, TRIANGLES, vtu, vtuPiece, withWarnings } from './helpers.js';

const expected = JSON.parse(fixtureText('expected.json'));

describe('files written by Gmsh, meshio and VTK', () => {
  it.each(Object.keys(expected))('%s has its counts and its measure', (name) => {
    const { mesh, warnings } = withWarnings(fixture(name));
    const { measure, ...counts } = expected[name];
    expect({
      dimension: mesh.dimension,
      vertices: mesh.vertexCount,
      cells: mesh.cellCount,
      facets: mesh.facetCount,
      boundaryFacets: mesh.facetCells.filter((cell) => cell < 0).length,
      boundaries: sizes(mesh.boundaries),
      regions: sizes(mesh.regions),
    }).toEqual(counts);
    expect(mesh.measure).toBeCloseTo(measure, 10);
    expect(warnings).toEqual([]);
    expect(mesh.locateAll(mesh.vertices).every((cell) => cell >= 0)).toBe(true);
  });

  it.each([
    'hole-v22.msh',
    'hole-gaps-v41.msh',
    'hole-data-v22-bin.msh',
    'hole.vtk',
    'hole-v51-bin.vtk',
    'hole-base64-zlib.vtu',
    'hole-ascii.vtu',
    'hole-raw.vtu',
    'hole-raw-zlib-big-endian.vtu',
    'hole-appended-base64-zlib.vtu',
  ])('%s gives the same bits as MSH 4.1 text', (name) => {
    const [mesh, reference] = [load(name), load('hole-v41.msh')];
    expect(mesh.vertices).toEqual(reference.vertices);
    expect(mesh.cellVertices).toEqual(reference.cellVertices);
    expect([...mesh.boundaries.values()]).toEqual([...reference.boundaries.values()]);
  });

  it.each(['hole-v51.vtk', 'hole-polydata.vtk'])('%s, with 11 digits, gives the same groups', (name) => {
    const mesh = load(name);
    expect(mesh.measure).toBeCloseTo(4 - 1.28 * Math.sin(Math.PI / 8), 9);
    expect([sizes(mesh.boundaries), sizes(mesh.regions)]).toEqual([{ 1: 40, 2: 16 }, { 3: 248 }]);
  });

  it.each([
    ...['partitioned', 'parametric'].flatMap((kind) => ['v22', 'v41', 'v41-bin'].map((form) => `${kind}-${form}`)),
    'parametric-v22-bin',
    'saveall-v41',
    'saveall-v41-bin',
  ])('the periodic square, %s, has only its own groups', (kind) => {
    const { mesh, warnings } = withWarnings(fixture(`square-${kind}.msh`));
    expect([sizes(mesh.boundaries), sizes(mesh.regions), warnings]).toEqual([{ b: 4 }, { s: 8, t: 8 }, []]);
    expect(mesh.measure).toBeCloseTo(1, 14);
  });

  it('warns of one partition of several, and leaves out its ghost cells', () => {
    const { mesh, codes } = withWarnings(fixture('square-one-partition.msh'));
    expect([mesh.cellCount, codes]).toEqual([4, ['one-partition']]);
  });

  it('warns that SaveAll has lost the groups of an MSH 2.2 file', () => {
    expect(withWarnings(fixture('square-saveall-v22.msh')).warnings[0].fix).toContain('SaveAll');
  });

  it('reads intervals with named ends', () => {
    const mesh = load('rod-o3.msh');
    const end = (name) => mesh.vertices[mesh.facetVertices[mesh.boundaries.get(name)[0]]];
    expect([mesh.dimension, mesh.cellCount, end('left'), end('right')]).toEqual([1, 7, 0, 2]);
  });

  it.each([
    [true, 8],
    [false, 8],
    [false, 4],
  ])('reads binary MSH 4.1 (little-endian: %s, %i-byte sizes)', (little, width) => {
    const pack =
      (setter, bytes) =>
      (...values) =>
        Buffer.concat(
          values.map((value) => {
            const view = new DataView(new ArrayBuffer(bytes));
            view[setter](0, setter === 'setBigUint64' ? BigInt(value) : value, little);
            return new Uint8Array(view.buffer);
          }),
        );
    const [int, real, size] = [
      pack('setInt32', 4),
      pack('setFloat64', 8),
      pack(width === 8 ? 'setBigUint64' : 'setUint32', width),
    ];
    const far = 2 ** (4 * width) - 1 + (width === 8 ? 10 : 0);
    const mesh = parseMesh(
      Buffer.concat(
        [
          `$MeshFormat\n4.1 1 ${width}\n`,
          int(1),
          '\n$EndMeshFormat\n$Nodes\n',
          size(1, 3, 1, far),
          int(2, 1, 0),
          size(3, far, 1, 2),
          real(0, 0, 0, 0.1, 0, 0, 0, 3, 0),
          '\n$EndNodes\n$Elements\n',
          size(1, 1, 1, 1),
          int(2, 1, 2),
          size(1, 1, far, 1, 2),
          '\n$EndElements\n',
        ].map((part) => Buffer.from(part)),
      ),
    );
    expect([...mesh.vertices]).toEqual([0, 0, 0.1, 0, 0, 3]);
  });
});

describe('curved cells', () => {
  it.each([
    ['disc-o2.msh', Math.PI, 7e-4],
    ['disc-o3.msh', Math.PI, 1.1e-4],
    ['disc-quad-o3-incomplete.msh', Math.PI, 8e-5],
    ['disc-o4-incomplete.msh', Math.PI, 6e-7],
    ['disc-o5-v22-bin.msh', Math.PI, 7e-8],
    ['pipe-o2.msh', 0.75 * Math.PI, 2e-3],
    ['pipe-o3.msh', 0.75 * Math.PI, 3e-4],
    ['pipe-o3-incomplete.msh', 0.75 * Math.PI, 3e-4],
    ['pipe-o4.msh', 0.75 * Math.PI, 3e-6],
    ['pipe-o5.msh', 0.75 * Math.PI, 4e-7],
    ['octant-o5.msh', Math.PI / 6, 2e-5],
  ])('%s is as near the true measure as its order allows', (name, exact, tolerance) => {
    expect(Math.abs(load(name).measure - exact)).toBeLessThan(tolerance);
  });

  it.each([
    ['disc-o2.mesh', 'disc-o2.msh'],
    ['ball-o2.mesh', 'ball-o2.msh'],
    ['ball-o2.vtk', 'ball-o2.msh'],
    ['pipe-o2.vtk', 'pipe-o2.msh'],
    ['pipe-o2-incomplete-bin.vtk', 'pipe-o2.msh'],
  ])('%s has the measure of %s', (name, reference) => {
    expect(load(name).measure).toBeCloseTo(load(reference).measure, 11);
  });

  // The Jacobian of the map is (1 + y^2/2 + yz/4)(1 + z^2/5).
  it.each([
    ['tri5', 1 / 2 + 1 / 24],
    ['quad3', 7 / 6],
    ['hex3', (7 / 6) * (16 / 15) + (1 / 8) * (11 / 20)],
    ['tet5', 1 / 6 + 1 / 120 + 1 / 480 + 1 / 300 + 4 / 50400 + 6 / 100800],
  ])("VTK's Lagrange cell %s has the measure of its polynomial map", (name, exact) => {
    expect(load(`lagrange-${name}.vtu`).measure).toBeCloseTo(exact, 13);
  });

  it('fills in a tetrahedron that has nodes only on its edges, exactly for a quadratic map', () => {
    const lattice = '000 300 030 003 100 200 210 120 020 010 002 001 012 021 102 201'.split(' ');
    const nodes = lattice
      .map((steps) => [...steps].map((i) => i / 3))
      .map(([x, y, z]) => [x + (x * y) / 2, y + y * z, z]);
    const { measure } = parseMesh(msh22(nodes, [[137, 1, ...nodes.map((_, i) => i + 1)]]));
    expect(measure).toBeCloseTo(1 / 6 + 1 / 48 + 1 / 24 + 1 / 240, 14);
  });

  it('keeps only the edges that are really curved', () => {
    const mesh = load('hole-o2-v41.msh');
    expect([...mesh.curves.keys()]).toEqual([...mesh.boundaries.get('obstacle')]);
  });
});

describe('ordinary oddities', () => {
  it.each([1e-9, 1e-6, 1e6])('reads a curved mesh in units of %d', (unit) => {
    const scaled = fixtureText('disc-o2.mesh').replace(
      /^ +(\S+) +(\S+) +0 {6}/gm,
      (_, x, y) => `${x * unit} ${y * unit} 0 `,
    );
    const mesh = parseMesh(scaled);
    expect(mesh.measure / unit ** 2).toBeCloseTo(load('disc-o2.mesh').measure, 12);
    expect(mesh.curves.size).toBe(11);
  });

  it('takes a mesh at constant z as 2D, and says when it renames the axes', () => {
    const raised = withWarnings(
      msh22(
        SQUARE.map(([x, y]) => [x, y, 5 + 1e-15 * x]),
        TRIANGLES,
      ),
    );
    expect([raised.mesh.upper, raised.codes]).toEqual([[1, 1], []]);
    const upright = withWarnings(
      msh22(
        SQUARE.map(([x, y]) => [x, 3, 2 * y]),
        TRIANGLES,
      ),
    );
    expect([upright.mesh.upper, upright.codes]).toEqual([[1, 2], ['axes-renamed']]);
  });

  it('ignores an unused node that lies off the plane', () => {
    expect(parseMesh(msh22([...SQUARE, [0, 0, 9]], TRIANGLES)).vertexCount).toBe(4);
  });

  it('keeps any text as a name, and joins groups that share one', () => {
    const names = ['1 1 "__proto__"', '1 2 "__proto__"', '2 1 " =<a> "b" \\Gamma "'];
    const mesh = parseMesh(msh22(SQUARE, [...TRIANGLES, [1, 1, 1, 2], [1, 2, 3, 2], [1, 2, 2, 1]], names));
    expect(mesh.boundaries.get('__proto__').length).toBe(2);
    expect([...mesh.regions.keys()]).toEqual([' =<a> "b" \\Gamma ']);
  });

  it('warns of groups that it cannot use', () => {
    const { mesh, codes } = withWarnings(msh22(SQUARE, [...TRIANGLES, [15, 1, 1], [1, 4, 2, 4]], ['0 1 "probe"']));
    expect([mesh.boundaries.size, codes]).toEqual([0, ['unused-group', 'stray-elements']]);
  });

  it.each([
    ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['bare carriage returns and tabs', (text) => text.replaceAll('\n', '\t\r')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
    ['comments', (text) => `$Comments\n$Nodes are below\n$EndComments\n${text}$Notes\n1 2 $\n$EndNotes`],
  ])('reads MSH with %s', (_, rewrite) => {
    const [mesh, clean] = [parseMesh(rewrite(fixtureText('two-materials-v41.msh'))), load('two-materials-v41.msh')];
    expect([mesh.vertices, mesh.boundaries, mesh.regions]).toEqual([clean.vertices, clean.boundaries, clean.regions]);
  });

  it('joins the pieces of a VTU file and drops their ghost cells', () => {
    const shifted = SQUARE.map(([x, y]) => [x + 1, y, -0]);
    const second = vtuPiece(
      [...shifted, ...SQUARE],
      [
        [8, 0, 1, 3, 2],
        [9, 4, 5, 6, 7],
      ],
      { material: [2, 1] },
    );
    const mesh = parseMesh(vtu(vtuPiece(SQUARE, [[7, 0, 1, 2, 3]], { material: [1] }), vtuPiece([], []), second));
    expect([mesh.vertexCount, mesh.facetCount, mesh.measure, sizes(mesh.regions)]).toEqual([6, 7, 2, { 1: 1, 2: 1 }]);
  });

  it('joins VTK cells that each have their own points', () => {
    const points = [0, 1, 2, 0, 2, 3].map((corner) => SQUARE[corner]);
    expect(
      parseMesh(
        vtu(
          vtuPiece(points, [
            [5, 0, 1, 2],
            [5, 3, 4, 5],
          ]),
        ),
      ).facetCount,
    ).toBe(5);
  });

  it('reads strips, polylines and voxels', () => {
    const strip = parseMesh(
      vtu(
        vtuPiece(
          SQUARE,
          [
            [6, 0, 1, 3, 2],
            [4, 0, 1, 2],
          ],
          { 'boundary:a &amp; b': [0, 1] },
        ),
      ),
    );
    expect([strip.cellCount, strip.measure, sizes(strip.boundaries)]).toEqual([2, 1, { 'a & b': 2 }]);
    const corners = [0, 1, 2, 3, 4, 5, 6, 7];
    const voxel = vtuPiece(
      corners.map((i) => [i & 1, i & 2, i & 4]),
      [[11, ...corners]],
    );
    expect(parseMesh(vtu(voxel)).measure).toBeCloseTo(8, 13);
  });

  it('skips the comments and the other sections of a Medit file', () => {
    const text = `# made by hand\nMeshVersionFormatted 1\nDimension\n2\nVertices 3\n0 0 0\n# a note\n+1D0 0 0\n0 .5e1 0
      Corners 1 2\nPrisms 0\nTriangles 1\n1 2 3 0\nEdges 2\n1 2 0\n2 3 4`;
    const mesh = parseMesh(text);
    expect([mesh.measure, sizes(mesh.boundaries), mesh.regions.size]).toEqual([2.5, { 0: 1, 4: 1 }, 0]);
  });
});
