import { extname } from 'node:path';
import { InputError } from '@undula/base';
import { buildMesh } from '@undula/core';
import { readMesh } from '@undula/io/node';
import { Mesh } from '@undula/mesh';
import type { Command } from '../command.js';
import { checkOutputs, type Formats, planOutputs, writeOutputs } from '../files/outputs.js';
import { pictureFormats } from '../files/pictures.js';
import { located, openProblem } from '../files/problem.js';
import { jsonOption, setOption } from '../options.js';
import { meshAsJson, meshAsText } from '../terminal/mesh-report.js';
import type { Terminal } from '../terminal/terminal.js';

interface MeshOptions {
  readonly out: string[];
  readonly set: string[];
  readonly json?: boolean;
}

/** A mesh that is yet to be read or built, and the files that it comes from. */
interface MeshSource {
  readonly inputs: readonly string[];
  load(): Promise<Mesh>;
}

const PROBLEM_EXTENSIONS = ['.yaml', '.yml', '.json', '.jsonc'];

const formats: Formats<Mesh> = {
  ...pictureFormats<Mesh>((mesh, { io }) => io.drawMesh(mesh)),
  '.msh': (mesh, { io }) => io.formatMsh(mesh),
  '.vtu': (mesh, { io }) => io.formatMeshVtu(mesh),
};

async function openSource(path: string, overrides: string[], terminal: Terminal): Promise<MeshSource> {
  if (!PROBLEM_EXTENSIONS.includes(extname(path).toLowerCase())) {
    if (overrides.length === 0)
      return { inputs: [path], load: async () => readMesh(path, { onWarning: (warning) => terminal.warn(warning) }) };
    throw new InputError('unused-option', `It changes a problem file, and "${path}" is taken for a mesh file.`, {
      path: ['--set'],
      fix: 'Leave it out, or give a .yaml or .json file.',
    });
  }
  const file = await openProblem(path, overrides, terminal);
  const { mesh: settings, memoryLimit } = file.options;
  if (!(file.problem.domain instanceof Mesh) && (settings?.cells ?? settings?.size) === undefined) {
    const message = 'The problem leaves the mesh size to the method, so this is only a default mesh of its domain.';
    terminal.warn({ code: 'default-mesh', message, fix: 'To fix the mesh, give mesh.size or mesh.cells.' });
  }
  const load = (): Promise<Mesh> => located(file, () => buildMesh(file.problem, { ...settings, memoryLimit }));
  return { inputs: [path, ...file.linkedFiles], load };
}

export const meshCommand: Command<MeshOptions> = {
  description: "describe, convert or draw a mesh file or a problem's mesh",
  argument: ['<file>', 'a mesh (Gmsh, VTK, VTU, Medit) or a problem file (.yaml, .json)'],
  options: [
    { flags: '-o, --out <file>', description: 'convert it (.msh, .vtu) or draw it (.png, .svg)', repeats: true },
    setOption,
    jsonOption,
  ],
  async run(path, { out, set, json }, context) {
    const { terminal } = context;
    const outputs = planOutputs('--out', out, formats);
    const source = await openSource(path, set, terminal);
    await checkOutputs(outputs, source.inputs);
    const mesh = await source.load();
    const { written, status } = await writeOutputs(outputs, mesh, context);
    if (!json) terminal.print(meshAsText(mesh, written));
    else if (status === 0) terminal.printJson({ ...meshAsJson(mesh), warnings: terminal.warnings, files: written });
    return status;
  },
};
