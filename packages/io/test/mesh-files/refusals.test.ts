import { describe, expect, it } from 'vitest';
import { fixture, fixtureText, msh22, refusal, SQUARE, TRIANGLES, vtu, vtuPiece } from './helpers.js';

const hole = fixtureText('hole-v41.msh');
const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;

describe('formats and cells that are not read', () => {
  it.each([
    ['$MeshFormat\n4 0 8\n$EndMeshFormat\n', 'a.msh', /MSH 4\.0.*gmsh a\.msh -save -format msh41/],
    ['$NOD\n3\n', 'my mesh.msh', /MSH 1 .*gmsh "my mesh\.msh" -save/],
    ['h = 1;\nPoint(1) = {0, 0, 0};', 'a.txt', /geometry script.*gmsh a\.txt -2/],
    ['// nothing yet', '-a.geo', /geometry script.*gmsh \.\/-a\.geo -2/],
    ['solid a\nfacet normal 0 0 1', 'a', /STL/],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'a.msh.gz', /compressed.*Unpack/],
    ['(0 "grid")\n(2 2)', 'a.msh', /Fluent/],
    ['# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\n', 'a.vtk', /STRUCTURED_POINTS/],
    ['<VTKFile type="PUnstructuredGrid"></VTKFile>', 'a.pvtu', /PUnstructuredGrid/],
    [fixtureText('hole-base64-zlib.vtu').replace('ZLib', 'LZ4'), 'a.vtu', /LZ4.*zlib/],
    ['x,y\n1,2', 'a.csv', /starts with "x,y"/],
    ['#\u00a0vtk DataFile', 'a.vtk', /non-breaking spaces/],
    [' \n', 'a.msh', /empty/],
    [fixture('prism.msh'), 'a.msh', /prisms.*gmsh /],
    [vtu(vtuPiece(SQUARE, [[14, 0, 1, 2, 3, 3]])), 'a.vtu', /pyramids/],
    ['MeshVersionFormatted 2 Dimension 3 Prisms 1 1 2 3 4 5 6 0', 'a.mesh', /Prisms/],
  ])('names case %#', (content, file, message) => {
    expect(refusal(content, file).message).toMatch(message);
  });

  it.each(['$(id).msh', 'a`b`.msh', 'a"; b.msh', 'a\nb.msh', '%PATH%.msh'])(
    'keeps the name %j out of the command',
    (file) => {
      expect(refusal('$NOD\n', file).fix).toContain('gmsh FILE -save');
    },
  );
});

describe('meshes that are no domain', () => {
  it('explains a forgotten Physical Surface', () => {
    expect(
      refusal(
        msh22(SQUARE, [
          [1, 1, 1, 2],
          [1, 1, 2, 3],
        ]),
      ).fix,
    ).toContain('Physical Surface');
    const oneSide = hole.replace(/\$Elements[^]*/, '$Elements\n1 1 1 1\n1 1 1 1\n1 1 2\n$EndElements');
    expect(refusal(oneSide).message).toMatch(/only lines.*Physical Surface/);
  });

  it('refuses a surface in space', () => {
    const error = refusal(
      msh22(
        SQUARE.map(([x, y]) => [x, y, 1e-4 * x * y]),
        TRIANGLES,
      ),
    );
    expect([error.code, error.fix.includes('Physical Volume')]).toEqual(['surface-mesh', true]);
  });

  it("gives a degenerate cell's tag and position", () => {
    const text = msh22([...SQUARE, [2, 0, 0]], [...TRIANGLES, ...TRIANGLES, [2, 1, 1, 2, 5]]).replace(
      '\n5 2 2',
      '\n77 2 2',
    );
    expect(refusal(text).message).toMatch(/^model\.msh: Cell 77 at \(/);
  });

  it('refuses a hole with only two edges, which would close', () => {
    const nodes = [
      [-1, 0, 0],
      [1, 0, 0],
      [0, 4, 0],
      [0, -4, 0],
      [0, 0.2, 0],
      [0.5, 2, 0],
      [-0.5, 2, 0],
      [0, -0.2, 0],
      [0.5, -2, 0],
      [-0.5, -2, 0],
    ];
    expect(
      refusal(
        msh22(nodes, [
          [9, 1, 1, 2, 3, 5, 6, 7],
          [9, 1, 1, 2, 4, 8, 9, 10],
        ]),
      ).code,
    ).toBe('invalid-curve');
  });
});

describe('damaged files', () => {
  const square = msh22(SQUARE, TRIANGLES);

  it.each([
    ['3 1 1 0', '3 1 1,5 0', /In \$Nodes, expected a number but found "1,5".*decimal point/],
    ['3 1 1 0', '3 1\u00a01 0', /non-breaking spaces/],
    ['3 1 1 0', '3 1 −1 0', /minus signs/],
    ['3 1 1 0', '3 1 nan 0', /In \$Nodes.*"nan"/],
    ['3 1 1 0', '2 1 1 0', /two different nodes have the tag 2/],
    ['2 2 2 1 1 1 3 4', '2 2 2 1 1 1 3 9', /In \$Elements, element 2 uses node 9/],
    ['1 2 2 1 1 1 2 3', '1 2 2 1 1 1 2 3 4', /too many numbers/],
    ['1 2 2 1 1 1 2 3', '1 999 2 1 1 1 2 3', /element type 999/],
  ])('finds %j changed to %j', (line, changed, message) => {
    const error = refusal(square.replace(line, changed));
    expect(error.message).toMatch(message);
    expect(error.location.line).toBe(lineOf(square, line));
  });

  it.each([
    [(line) => line.replace(/\d+ $/, '999 '), /element \d+ uses node 999/],
    [(line) => `${line}1`, /too many numbers/],
  ])('finds the line of a wrong element in MSH 4.1 (%#)', (change, message) => {
    const lines = hole.split('\n');
    const wrong = lines.length - 100;
    const padding = `$Comments\n${'-'.repeat(100)}\n$EndComments`;
    const error = refusal(lines.with(wrong, change(lines[wrong])).join('\n') + padding);
    expect(error.message).toMatch(message);
    expect(error.location.line).toBe(wrong + 1);
  });

  it('notices a count that is too small or too large', () => {
    expect(refusal(square.replace('$Nodes\n4', '$Nodes\n3')).message).toMatch(/expected \$EndNodes/);
    expect(refusal(square.replace('$Nodes\n4', '$Nodes\n5')).message).toMatch(/fewer entries/);
  });

  it.each([
    ['hole-v41.msh', 0.9, /:\d+: .*\$Elements/],
    ['hole-v22-bin.msh', 0.2, /byte \d+: .*\$Nodes/],
    ['hole-v41-bin.msh', 0.9, /byte \d+: .*\$Elements/],
    ['hole.vtk', 0.3, /:\d+: .*POINTS/],
    ['hole-bin.vtk', 0.6, /byte \d+: .*CELLS/],
    ['hole-ascii.vtu', 0.5, /:\d+: .*DataArray/],
    ['hole-raw.vtu', 0.9, /byte \d+: .*the array "offsets"/],
    ['hole.mesh', 0.99, /:\d+: .*Triangles/],
  ])('says where %s was cut', (name, share, message) => {
    const bytes = fixture(name);
    const error = refusal(bytes.subarray(0, Math.floor(share * bytes.length)));
    expect(error.message).toMatch(message);
    expect(error.code).toBe('truncated-file');
  });

  it('checks the sum of compressed data', () => {
    const text = fixtureText('hole-base64-zlib.vtu');
    const at = text.indexOf('==') + 700;
    expect(refusal(text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1)).message).toMatch(/damaged/);
  });

  it('refuses sizes past the limits before it takes any memory', () => {
    expect(refusal(square.replace('$Nodes\n4', '$Nodes\n4000000000')).code).toBe('too-large');
    expect(refusal(square.replace('$Nodes\n4', '$Nodes\n90000000')).code).toBe('truncated-file');
    expect(refusal(fixtureText('hole-base64-zlib.vtu').replace('"152"', '"99000000"')).message).toMatch(
      /decoded data.*limit/,
    );
    expect(refusal(`<VTKFile>${'<a>'.repeat(200)}`).code).toBe('too-large');
  });
});
