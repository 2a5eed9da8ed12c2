import { InputError } from '@undula/base';
import type { Solution } from '@undula/core';
import { escapeXml } from '../../vtk/xml.js';
import { formatNumber } from '../figure/text.js';
import type { Interval, Picture, PlacedBitmap } from '../picture.js';
import { drawLines } from '../plots/lines.js';
import { drawMap } from '../plots/map.js';
import { type ColorScale, colorize, colorScale } from '../raster/color-scale.js';
import { windowOf } from '../raster/pixel-grid.js';
import { type ComplexPart, partOf, Quantity } from '../raster/quantity.js';
import { rasterizeSolution } from '../raster/rasterize.js';
import { drawSolution } from './draw-solution.js';
import type { SolutionPictureOptions } from './options.js';

const FRAME_WIDTH = 640;
/** The colour scale is taken from every so many values. */
const THINNING = 7;
/** Stands for the time in a title, and is about as wide. */
const TIME_MARK = 't = 0.0000';

interface Shot {
  readonly time: number;
  readonly values: Float32Array;
}

/** The field is the largest bitmap of its picture. */
function fieldBitmap({ bitmaps }: Picture): PlacedBitmap {
  return bitmaps.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a));
}

/** Collects the snapshots of a march as pixels, for an animation or an x-t picture. It keeps no snapshot but the last. */
export class Film {
  private readonly shots: Shot[] = [];
  private last: Solution | undefined;
  private known: { count: number; scale: ColorScale } | undefined;
  private size: PlacedBitmap | undefined;

  /** A complex field is shown by its modulus by default, and a 3D one on the middle plane in z. */
  constructor(private readonly options: Omit<SolutionPictureOptions, 'time'> = {}) {}

  /** Suits `onSnapshot`. */
  readonly add = (snapshot: Solution): void => {
    this.last = snapshot;
    const sampled = snapshot.mesh.dimension === 1 ? this.quantity.sample(this.places()) : this.rasterize(snapshot);
    this.shots.push({ time: snapshot.time ?? 0, values: new Float32Array(partOf(sampled, this.part)) });
  };

  /** A picture for each snapshot, all on one scale. */
  frames(): Picture[] {
    const { colormap, range } = this.scale();
    const label = this.quantity.label(this.part);
    const title = `${this.options.title ?? label} at ${TIME_MARK}`;
    const timed = (picture: Picture, time: number): Picture => {
      const text = `t = ${formatNumber(time, 4)}`;
      return {
        ...picture,
        title: title.replace(TIME_MARK, text),
        markup: picture.markup.replace(TIME_MARK, escapeXml(text)),
      };
    };
    if (this.solution.mesh.dimension === 1) {
      const margin = 0.05 * (range[1] - range[0]);
      const y = { label, range: [range[0] - margin, range[1] + margin] as const };
      const options = { title, width: this.options.width ?? FRAME_WIDTH, x: { label: 'x' }, y };
      return this.shots.map(({ time, values }) => timed(drawLines([{ x: this.places(), y: values }], options), time));
    }
    const still = drawSolution(this.solution, { ...this.planeOptions(), title, colormap, range });
    const field = fieldBitmap(still);
    return this.shots.map(({ time, values }) => {
      const own = {
        ...field,
        ...colorize({ width: this.size?.width ?? 0, height: this.size?.height ?? 0, values }, this.scale()),
      };
      return timed({ ...still, bitmaps: still.bitmaps.map((bitmap) => (bitmap === field ? own : bitmap)) }, time);
    });
  }

  /** The field of a 1D problem over x and t. The snapshots must be evenly spaced. */
  drawSpacetime(): Picture {
    const { shots, options, solution } = this;
    const span: Interval = [shots[0].time, shots[shots.length - 1].time];
    const step = (span[1] - span[0]) / (shots.length - 1);
    if (
      solution.mesh.dimension !== 1 ||
      !shots.every(({ time }, i) => Math.abs(time - span[0] - i * step) < 1e-6 * step)
    ) {
      throw new InputError(
        'invalid-value',
        'An x-t picture needs a 1D problem, and two or more evenly spaced snapshots.',
        { fix: 'Give "snapshots" as a count.' },
      );
    }
    const label = this.quantity.label(this.part);
    const { colormap, range } = this.scale();
    const { title = `${label}  ·  ${solution.method}`, width, height } = options;
    const axes = {
      x: { label: 'x', range: windowOf(solution.mesh, options.window)[0] },
      y: { label: 't', range: span },
    };
    return drawMap(
      shots.map(({ values }) => values),
      { title, width, height, label, colormap, range, ...axes },
    );
  }

  private get solution(): Solution {
    if (this.last) return this.last;
    throw new InputError('time-not-kept', 'The film has no snapshots.', {
      fix: 'Solve with output: { snapshots: count } and onSnapshot: film.add.',
    });
  }

  private get quantity(): Quantity {
    return new Quantity(this.solution, this.options);
  }

  private get part(): ComplexPart {
    return this.options.part ?? (this.quantity.complex ? 'modulus' : 'real');
  }

  private scale(): ColorScale {
    if (this.known?.count === this.shots.length) return this.known.scale;
    const values = this.shots.flatMap((shot) => Array.from(shot.values.filter((_, i) => i % THINNING === 0)));
    const phase = this.part === 'phase' && { colormap: 'cyclic' as const, range: [-Math.PI, Math.PI] as const };
    const { colormap = phase ? phase.colormap : undefined, range = phase ? phase.range : undefined } = this.options;
    this.known = { count: this.shots.length, scale: colorScale(values, { colormap, range }) };
    return this.known.scale;
  }

  private places(): Float64Array {
    const [[low, high]] = windowOf(this.solution.mesh, this.options.window);
    const count = this.options.width ?? 1000;
    return Float64Array.from({ length: count }, (_, i) => Math.min(high, low + ((high - low) * i) / (count - 1)));
  }

  private planeOptions(): SolutionPictureOptions {
    const { dimension, lower, upper } = this.solution.mesh;
    const { slice = dimension === 3 ? { z: (lower[2] + upper[2]) / 2 } : undefined, width = FRAME_WIDTH } =
      this.options;
    return { ...this.options, slice, width, part: this.quantity.component === undefined ? undefined : this.part };
  }

  private rasterize(snapshot: Solution): ReturnType<typeof rasterizeSolution> {
    const options = this.planeOptions();
    this.size ??= fieldBitmap(drawSolution(snapshot, options));
    return rasterizeSolution(snapshot, { ...options, width: this.size.width, height: this.size.height });
  }
}
