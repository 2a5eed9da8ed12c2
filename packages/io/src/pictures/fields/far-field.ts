import { InputError } from '@undula/base';
import { hasFarField, type Solution } from '@undula/core';
import { Sheet } from '../figure/sheet.js';
import type { Interval, Picture, PictureOptions } from '../picture.js';
import { POLAR_WIDTH, plotPolar } from '../plots/polar.js';
import { extremesOf } from '../raster/color-scale.js';

/** The options of `drawFarField`. */
export interface FarFieldPictureOptions extends PictureOptions {
  /** Draw 20 log₁₀ |F|, over the top 50 dB at most. */
  readonly decibels?: boolean;
  /** The values at the centre and at the rim. */
  readonly range?: Interval;
}

const MOST_ANGLES = 11_520;

/** |F| round a full turn, with the angles doubled until the new ones lie on the curve through the old. */
function samplePattern(modulus: (angle: number) => number): { angle: number[]; radius: number[] } {
  let radius = Array.from({ length: 361 }, (_, i) => modulus((i * Math.PI) / 180));
  for (let isSmooth = false; !isSmooth && radius.length < MOST_ANGLES;) {
    const coarse = radius;
    const steps = coarse.length - 1;
    const middles = coarse.slice(1).map((_, i) => modulus((2 * Math.PI * (i + 0.5)) / steps));
    const tolerance = 0.003 * extremesOf(coarse)[1];
    const rough = middles.filter(
      (value, i) => Math.abs(value - (coarse[i] + coarse[i + 1]) / 2) > Math.min(tolerance, 0.05 * value),
    );
    isSmooth = rough.length < 0.01 * steps;
    radius = coarse.flatMap((value, i) => (i < steps ? [value, middles[i]] : [value]));
  }
  return { angle: radius.map((_, i) => (2 * Math.PI * i) / (radius.length - 1)), radius };
}

/** The modulus of the far field against direction. In 3D, there is a curve for each coordinate plane. */
export function drawFarField(solution: Solution, options: FarFieldPictureOptions = {}): Picture {
  const { dimension } = solution.mesh;
  if (!hasFarField(solution) || dimension === 1) {
    const reason =
      dimension === 1 ? 'A 1D solution has no far-field pattern.' : `The method ${solution.method} gives no far field.`;
    throw new InputError('no-far-field', reason, {
      fix: 'Solve a 2D or 3D scattering problem with a method that has one.',
    });
  }
  const planes =
    dimension === 2
      ? [[0, 1]]
      : [
          [0, 1],
          [0, 2],
          [1, 2],
        ];
  const patterns = planes.map(([first, second]) => ({
    label: dimension === 2 ? undefined : `${'xyz'[first]} to ${'xyz'[second]}`,
    ...samplePattern((angle) => {
      const direction = [0, 1, 2].map((axis) =>
        axis === first ? Math.cos(angle) : axis === second ? Math.sin(angle) : 0,
      );
      const { re, im } = solution.farField(dimension === 2 ? angle : direction);
      return Math.hypot(re, im);
    }),
  }));
  const sheet = new Sheet(options, POLAR_WIDTH);
  for (const warning of solution.farFieldWarnings) sheet.warn(warning);
  if (!options.decibels) return plotPolar(sheet, patterns, { ...options, label: '|F|' }, 'Far field');

  const levels = patterns.map((one) => ({ ...one, radius: one.radius.map((value) => 20 * Math.log10(value)) }));
  const [least, most] = extremesOf(levels.flatMap(({ radius }) => radius));
  const top = Number.isFinite(most) ? 10 * Math.ceil(most / 10) : 0;
  const range = options.range ?? [Math.max(top - 50, Math.min(top, 10 * Math.floor(least / 10)) - 10), top];
  return plotPolar(sheet, levels, { label: '20 log₁₀ |F| in dB', range }, 'Far field');
}
