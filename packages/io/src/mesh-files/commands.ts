/** A file name as one word of a shell command. A name that no quoting makes safe in every shell is left to the user. */
function shellWord(file: string | undefined): string {
  if (file === undefined || /[\p{C}"$`!%“”„]|\\(\\|$)/u.test(file)) return 'FILE';
  const path = file.startsWith('-') ? `./${file}` : file;
  return /^[\w./+-]+$/.test(path) ? path : `"${path}"`;
}

export function gmshCommand(file: string | undefined, options: string): string {
  return `gmsh ${shellWord(file)} ${options} -format msh41 -o converted.msh`;
}

export function convertWithGmsh(file: string | undefined): string {
  return `Convert it with: ${gmshCommand(file, '-save')}`;
}

export function convertWithMeshio(file: string | undefined): string {
  return `Convert it with: meshio convert ${shellWord(file)} converted.vtu`;
}

/** The fix for cells of a shape that the solvers do not have. */
export function splitIntoTetrahedra(): string {
  const command = 'gmsh MODEL.geo -3 -format msh41 -o converted.msh';
  return `Mesh the geometry with tetrahedra only or hexahedra only. In Gmsh, remove Recombine and run: ${command}`;
}
