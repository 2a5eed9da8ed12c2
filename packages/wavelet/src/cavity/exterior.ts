// The field beyond the aperture, in the cavity's frame.
import { type Complex, complexAdd, complexExp, complexMultiply, complexScale, complexSqrt } from '@undula/base';
import type { Incident } from '@undula/core';
import { hankel1 } from '@undula/functions';
import { type Axis, legendre } from './axis.js';
import type { Cavity, Outside } from './cavity.js';
import { gradedRule } from './single-layer.js';

const I = { re: 0, im: 1 };

/** The incident wave at a point of the frame, or its derivative along y. */
export function incidentAt(
  cavity: Cavity,
  incident: Incident,
  k: Complex,
  x: number,
  y: number,
  slope: boolean = false,
): Complex {
  const ik = complexMultiply(I, k);
  if (incident.kind === 'planeWave') {
    const [dx, dy] = cavity.toFrame(incident.direction);
    const value = complexExp(complexScale(ik, dx * x + dy * y));
    return slope ? complexMultiply(value, complexScale(ik, dy)) : value;
  }
  const [sourceX, sourceY] = cavity.toFrame(incident.position);
  const r = Math.hypot(x - sourceX, y - sourceY);
  const factor = slope ? complexScale(ik, (sourceY - y) / (4 * r)) : complexScale(I, 0.25);
  return complexMultiply(factor, hankel1(slope ? 1 : 0, complexScale(k, r)));
}

/** The scattered field of a density on the aperture. */
export class Exterior {
  #samples: { positions: number[]; values: number[] } | undefined;

  constructor(
    private readonly axis: Axis,
    private readonly top: number,
    private readonly outside: Outside,
    private readonly density: Float64Array,
  ) {}

  /** At a point that is not below the ground plane. */
  at(x: number, y: number): Complex {
    const { axis, outside } = this;
    const k = outside.wavenumber;
    const isDouble = outside.groundPlane === 'dirichlet';
    const height = Math.max(y - this.top, 1e-13 * axis.length);
    let sum = { re: 0, im: 0 };
    for (let c = 0; c < axis.cells; c++) {
      const nearest = Math.max(axis.lines[c], Math.min(axis.lines[c + 1], x));
      const options = {
        gap: Math.hypot(x - nearest, height) / 2,
        degree: axis.degrees[c],
        wavenumber: Math.hypot(k.re, k.im),
      };
      for (const [direction, length] of [
        [-1, nearest - axis.lines[c]],
        [1, axis.lines[c + 1] - nearest],
      ]) {
        gradedRule(length, options, (s, weight) => {
          const r = Math.hypot(Math.abs(x - nearest) + s, height);
          const kernel = complexScale(
            hankel1(Number(isDouble), complexScale(k, r)),
            weight * (isDouble ? height / r : 1),
          );
          sum = complexAdd(sum, complexMultiply(kernel, this.densityAt(c, nearest + direction * s)));
        });
      }
    }
    return complexMultiply(sum, isDouble ? complexMultiply({ re: 0, im: 0.5 }, k) : { re: 0, im: -0.5 });
  }

  /** F along a unit vector. There is no field below the ground plane. */
  farField(dx: number, dy: number): Complex {
    if (dy < -1e-15) return { re: 0, im: 0 };
    const k = this.outside.wavenumber.re;
    const { positions, values } = (this.#samples ??= this.sample());
    let [re, im] = [0, 0];
    for (let q = 0; q < positions.length; q++) {
      const phase = k * (dx * positions[q] + dy * this.top);
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      re += values[2 * q] * cos + values[2 * q + 1] * sin;
      im += values[2 * q + 1] * cos - values[2 * q] * sin;
    }
    const factor = this.outside.groundPlane === 'dirichlet' ? { re: k * dy, im: 0 } : { re: 0, im: -1 };
    return complexMultiply(complexMultiply({ re, im }, factor), complexSqrt({ re: 0, im: -1 / (2 * Math.PI * k) }));
  }

  readonly #legendre = new Float64Array(64);

  private densityAt(cell: number, x: number): Complex {
    const { axis, density } = this;
    legendre(axis.degrees[cell], (2 * (x - axis.lines[cell])) / axis.width(cell) - 1, this.#legendre);
    let [re, im] = [0, 0];
    for (let n = 0, at = 2 * (axis.offsets[cell] + cell); n <= axis.degrees[cell]; n++, at += 2) {
      re += density[at] * this.#legendre[n];
      im += density[at + 1] * this.#legendre[n];
    }
    return { re, im };
  }

  private sample(): { positions: number[]; values: number[] } {
    const { axis } = this;
    const [positions, values]: number[][] = [[], []];
    for (let c = 0; c < axis.cells; c++) {
      gradedRule(
        axis.width(c),
        { gap: 10 * axis.length, degree: axis.degrees[c], wavenumber: this.outside.wavenumber.re },
        (s, weight) => {
          const { re, im } = this.densityAt(c, axis.lines[c] + s);
          positions.push(axis.lines[c] + s);
          values.push(weight * re, weight * im);
        },
      );
    }
    return { positions, values };
  }
}
