import { InputError } from '@undula/base';
import { convertWithGmsh, convertWithMeshio, gmshCommand } from './commands.js';
import { excerpt, pastedTextFix } from './scan/scanner.js';

type Fix = (file: string | undefined) => string;

interface UnreadFormat {
  readonly name: string;
  readonly content?: RegExp;
  readonly extension?: RegExp;
  readonly fix: Fix;
}

const meshIt: Fix = (file) => `Mesh it with: ${gmshCommand(file, '-2')} (-3 for a solid).`;
const fillIt: Fix = (file) =>
  `To mesh the solid inside, define a Volume on it in Gmsh. For a flat surface, run: ${gmshCommand(file, '-save')}`;

const FORMATS: readonly UnreadFormat[] = [
  { name: 'a mesh in the MSH 1 format', content: /^\s*\$(NOD|NOE)\s/, fix: convertWithGmsh },
  { name: 'a compressed file', content: /^(\x1f\x8b|PK\x03\x04|BZh\d|\xfd7zXZ)/, fix: () => 'Unpack it first.' },
  { name: 'a pointer to a file in Git LFS', content: /^version https:\/\/git-lfs/, fix: () => 'Run: git lfs pull' },
  { name: 'a web page', content: /^\s*<(!doctype html|html)/i, fix: () => 'Download the raw file instead.' },
  { name: 'a CAD model', content: /^ISO-10303|CASCADE Topology/, extension: /^(ste?p|ige?s|brep)$/, fix: meshIt },
  { name: 'an STL surface', content: /^\s*solid\b[^]*facet normal/, extension: /^stl$/, fix: fillIt },
  { name: 'a PLY or OFF surface', content: /^(ply|OFF)\s/, fix: fillIt },
  { name: 'an I-deas universal file', content: /^\s+-1\s+\d+\s/, extension: /^unv$/, fix: convertWithGmsh },
  { name: 'a Nastran file', content: /^(BEGIN BULK|GRID[ ,*])/m, extension: /^(bdf|nas)$/, fix: convertWithGmsh },
  { name: 'a MED or CGNS mesh', extension: /^(r?med|cgns)$/, fix: convertWithGmsh },
  { name: 'an Abaqus file', content: /^\*(heading|node)/im, fix: convertWithMeshio },
  { name: 'a Fluent mesh', content: /^\s*\(\d+ [("\d]/, fix: convertWithMeshio },
  {
    name: 'a binary Medit mesh',
    content: /^(\x01\0\0\0[\x01-\x04]\0{3}|\0{3}\x01\0{3}[\x01-\x04])/,
    fix: convertWithMeshio,
  },
  { name: 'an XDMF or DOLFIN mesh', content: /<(Xdmf|dolfin)\b/, fix: convertWithMeshio },
  { name: 'an Exodus or HDF5 file', content: /^(CDF[\x01\x02\x05]|\x89HDF)/, fix: convertWithMeshio },
  { name: "a mesh in MFEM's own format", content: /^MFEM /, fix: () => 'Save it from MFEM with PrintVTK.' },
  {
    name: 'a Gmsh geometry script',
    content: /^\s*(SetFactory|Point|Rectangle|Box|Disk)\s*\(|^\s*(Include|Merge)\s+"/m,
    extension: /^geo(_unrolled)?$/,
    fix: meshIt,
  },
];

/** The error for a file in none of our formats. `head` is its beginning, one character to a byte. */
export function unreadFormat(head: string, file: string | undefined): InputError {
  const location = { file };
  if (head.trim() === '') return new InputError('empty-file', 'The mesh file is empty.', { location });
  const suffix = file?.split('.').at(-1)?.toLowerCase() ?? '';
  const format =
    FORMATS.find(({ content }) => content?.test(head)) ?? FORMATS.find(({ extension }) => extension?.test(suffix));
  if (format) {
    const reason = `This is ${format.name}, which Undula does not read.`;
    return new InputError('unsupported-format', reason, { location, fix: format.fix(file) });
  }
  const [start] = new TextDecoder()
    .decode(Uint8Array.from(head, (byte) => byte.charCodeAt(0)))
    .trim()
    .split(/[\r\n]/);
  const reason = `The file starts with ${excerpt(start)}, so it is not a Gmsh MSH, VTK, VTU or Medit mesh.`;
  const fix = pastedTextFix(start) ?? `If Gmsh opens it, convert it with: ${gmshCommand(file, '-save')}`;
  return new InputError('unknown-format', reason, { location, fix });
}
