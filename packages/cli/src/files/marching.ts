import { basename } from 'node:path';
import { InputError } from '@undula/base';
import type { Solution, SolveOptions } from '@undula/core';
import type { ProblemFile, PvdEntry, SolutionPictureOptions } from '@undula/io';
import type { Terminal } from '../terminal/terminal.js';
import { saveFile, writeContext } from './outputs.js';
import type { Marching } from './solution-outputs.js';

/** The snapshots that the outputs need, and what becomes of each. */
export interface MarchingPlan {
  readonly snapshots?: number[];
  readonly onSnapshot?: SolveOptions['onSnapshot'];
  /** The files of a series, besides its index. */
  readonly sideFiles: readonly string[];
  readonly marching: Marching;
}

interface Consumer {
  readonly times: readonly number[];
  take(snapshot: Solution, index: number): void | Promise<void>;
}

interface Flags {
  readonly history: readonly string[];
  readonly final?: boolean;
  readonly picture: SolutionPictureOptions;
}

/** Each count's times are among the next one's. */
const [SERIES_STEPS, ANIMATION_FRAMES, SPACETIME_ROWS] = [21, 61, 481];
/** The frames are held as pixels until the colour scale is known. */
const MOST_FRAMES = 401;

function evenTimes(count: number, duration: number): number[] {
  return count === 1 ? [duration] : Array.from({ length: count }, (_, i) => duration * (i / (count - 1)));
}

export async function planMarching(
  { problem, options }: ProblemFile,
  outputs: readonly { path: string; extension: string }[],
  { history, final, picture }: Flags,
  terminal: Terminal,
): Promise<MarchingPlan> {
  const { duration, dimension, equation } = problem;
  const having = (...extensions: string[]): string[] =>
    outputs.filter(({ extension }) => extensions.includes(extension)).map(({ path }) => path);
  const series = new Map<string, string>();
  if (duration === undefined) {
    const [path] = [...having('.pvd', '.gif'), ...history];
    if (path === undefined) return { sideFiles: [], marching: { series } };
    throw new InputError(
      'not-time-dependent',
      `"${path}" is for a march in time, and a ${equation} problem has none.`,
      { fix: 'Write .vtu or .png.' },
    );
  }
  const { io, onWarning } = await writeContext(terminal);
  const spacetime = dimension === 1 && !final && having('.png', '.svg').length > 0 ? new io.Film(picture) : undefined;
  const animation = having('.gif').length > 0 ? new io.Film(picture) : undefined;
  const consumers: Consumer[] = [];
  if (spacetime) consumers.push({ times: evenTimes(SPACETIME_ROWS, duration), take: spacetime.add });
  const asked = options.output?.snapshots ?? SERIES_STEPS;
  const frames = Math.min(MOST_FRAMES, Math.max(ANIMATION_FRAMES, typeof asked === 'number' ? asked : 0));
  if (animation) consumers.push({ times: evenTimes(frames, duration), take: animation.add });

  const times =
    typeof asked === 'number'
      ? evenTimes(asked, duration)
      : [...new Set(Array.from(asked, Number))].sort((a, b) => a - b);
  const sideFiles = having('.pvd').flatMap((path) => {
    const files = times.map((_, i) => `${path.slice(0, -'.pvd'.length)}_${String(i).padStart(4, '0')}.vtu`);
    const entries: PvdEntry[] = [];
    const take = async (snapshot: Solution, index: number): Promise<void> => {
      await saveFile(files[index], io.formatSolutionVtu(snapshot, { onWarning }));
      entries.push({ time: times[index], file: basename(files[index]) });
      series.set(path, io.formatPvd(entries));
      await saveFile(path, io.formatPvd(entries));
    };
    consumers.push({ times, take });
    return files;
  });

  const marching = { spacetime, animation, series };
  if (consumers.length === 0) return { sideFiles, marching };
  const snapshots = [...new Set(consumers.flatMap((consumer) => consumer.times))].sort((a, b) => a - b);
  const onSnapshot: MarchingPlan['onSnapshot'] = async (snapshot, { index }) => {
    for (const consumer of consumers) {
      const own = consumer.times.indexOf(snapshots[index]);
      if (own >= 0) await consumer.take(snapshot, own);
    }
  };
  return { snapshots, onSnapshot, sideFiles, marching };
}
