// The plots that one solution gives.
import { hasFarField, type Solution, UndulaError } from '@undula/core';
import {
  drawFarField,
  drawLines,
  drawTents,
  formatFarFieldCsv,
  formatSolutionCsv,
  formatSvg,
  type Picture,
} from '@undula/io';
import { canCarryTents, pitchTents } from '@undula/mesh';
import type { JobContext, Plot, Plots, Source } from './protocol.js';
import { solved } from './solved.js';

export type PlotName = 'far-field' | 'signals' | 'tents';

const MOST_TENT_CELLS = 4000;

export const plotOf = (picture: Picture): Plot => ({ title: picture.title, svg: formatSvg(picture) });

function givesFarField(solution: Solution): boolean {
  if (!hasFarField(solution) || solution.mesh.dimension === 1) return false;
  try {
    solution.farField(0);
    return true;
  } catch (error) {
    if (error instanceof UndulaError) return false;
    throw error;
  }
}

function givesTents({ problem, mesh }: Solution): boolean {
  return problem.equation === 'wave' && mesh.dimension < 3 && mesh.cellCount <= MOST_TENT_CELLS && canCarryTents(mesh);
}

export function plotsOf(solution: Solution): PlotName[] {
  const names: PlotName[] = [];
  if (givesFarField(solution)) names.push('far-field');
  if (solution.time !== undefined && (solution.receivers || Object.keys(solution.histories).length > 0))
    names.push('signals');
  if (givesTents(solution)) names.push('tents');
  return names;
}

function farField(solution: Solution): Plots {
  const plots = [false, true].map((decibels) => plotOf(drawFarField(solution, { decibels })));
  return {
    plots,
    note: 'Far away, the scattered wave is F(θ) times an outgoing wave.',
    csv: formatFarFieldCsv(solution),
  };
}

function signals(solution: Solution): Plots {
  const { receivers, histories, fields, problem } = solution;
  const frame = { width: 700, height: 600, x: { label: 't' } };
  const pictures: Picture[] = [];
  if (receivers) {
    const { times, coordinates } = receivers;
    const { name } = fields[0];
    const { re, im, components } = receivers.fields[name];
    const count = coordinates.length / problem.dimension;
    const value = (i: number): number => (im ? Math.hypot(re[i], im[i]) : re[i]);
    const series = Array.from({ length: count }, (_, point) => ({
      label: `(${coordinates.slice(point * problem.dimension, (point + 1) * problem.dimension).join(', ')})`,
      x: times,
      y: times.map((_, step) => value((step * count + point) * components)),
      markers: false,
    }));
    pictures.push(drawLines(series, { ...frame, title: 'At the receivers', y: { label: im ? `|${name}|` : name } }));
  }
  const series = Object.entries(histories).map(([label, { times, values }]) => ({
    label,
    x: times,
    y: values,
    markers: false,
  }));
  if (series.length > 0) pictures.push(drawLines(series, { ...frame, title: 'Over the march' }));
  return { plots: pictures.map(plotOf), note: '', csv: receivers ? formatSolutionCsv(solution) : undefined };
}

function tents({ mesh }: Solution): Plots {
  const duration = 3 * mesh.cellDiameters.reduce((a, b) => Math.max(a, b));
  return {
    plots: [plotOf(drawTents(pitchTents(mesh, { duration })))],
    note: 'How tents rise over this mesh, drawn for a uniform speed. Each is a small system, and those of one level are independent.',
  };
}

export async function plotResult(
  { source, name }: { source: Source; name: PlotName },
  context: JobContext,
): Promise<Plots> {
  const { solution } = await solved(source, context);
  return { 'far-field': farField, signals, tents }[name](solution);
}
