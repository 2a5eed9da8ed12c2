import { readFileSync } from 'node:fs';
import { InputError } from '@undula/base';
import { expect } from 'vitest';
import { parseMesh } from '../../src/mesh-files/index.js';

export const fixture = (name) => readFileSync(new URL(`../fixtures/meshes/${name}`, import.meta.url));
export const fixtureText = (name) => fixture(name).toString();
export const load = (name) => parseMesh(fixture(name), { file: name });
export const sizes = (groups) => Object.fromEntries([...groups].map(([name, { length }]) => [name, length]));

export function withWarnings(content) {
  const warnings = [];
  const mesh = parseMesh(content, { onWarning: (warning) => warnings.push(warning) });
  return { mesh, warnings, codes: warnings.map(({ code }) => code) };
}

export function refusal(content, file = 'model.msh') {
  let error;
  try {
    parseMesh(content, { file });
  } catch (caught) {
    error = caught;
  }
  expect(error).toBeInstanceOf(InputError);
  expect(error.location.file).toBe(file);
  return error;
}

/** MSH 2.2 text. A node is [x, y, z] and an element is [type, physical group, ...nodes]; both are numbered from 1. */
export function msh22(nodes, elements, names = []) {
  const section = (name, lines) => `$${name}\n${[lines.length, ...lines].join('\n')}\n$End${name}\n`;
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section('PhysicalNames', names),
    section(
      'Nodes',
      nodes.map((node, i) => `${i + 1} ${node.join(' ')}`),
    ),
    section(
      'Elements',
      elements.map(([type, group, ...rest], i) => `${i + 1} ${type} 2 ${group} 1 ${rest.join(' ')}`),
    ),
  ].join('');
}

export const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
export const TRIANGLES = [
  [2, 1, 1, 2, 3],
  [2, 1, 1, 3, 4],
];

/** One piece of an ASCII VTU file. A cell is [type, ...points]. */
export function vtuPiece(points, cells, cellData = {}) {
  const array = (name, values, more = '') =>
    `<DataArray type="${more ? 'Float64' : 'Int32'}" Name="${name}" ${more} format="ascii">${values.join(' ')}</DataArray>\n`;
  let end = 0;
  return `<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${array('Points', points.flat(), 'NumberOfComponents="3"')}</Points>
<Cells>${array(
    'connectivity',
    cells.flatMap((cell) => cell.slice(1)),
  )}${array(
    'offsets',
    cells.map((cell) => (end += cell.length - 1)),
  )}${array(
    'types',
    cells.map(([type]) => type),
  )}</Cells>
<CellData>${Object.entries(cellData)
    .map(([name, values]) => array(name, values))
    .join('')}</CellData></Piece>`;
}

export const vtu = (...pieces) =>
  `<!-- a <comment> --><VTKFile type='UnstructuredGrid'><UnstructuredGrid>${pieces.join('\n')}</UnstructuredGrid></VTKFile>`;
