// Draws values with their axes: a plane in colour, or a curve.
import { type ColorScale, colorize, type Interval } from '@undula/io';
import { type Frame, PATH_SIZE, type Scene } from '../compute/protocol.js';
import { byId } from '../page/dom.js';
import { showTicks } from './ticks.js';

const CURVE_ASPECT = 1.7;

const setPath = (id: string, path: string): void => byId(id).setAttribute('d', path);

function paint(
  id: string,
  width: number,
  height: number,
  values: ArrayLike<number>,
  scale: ColorScale,
): Uint8ClampedArray {
  const canvas = byId<HTMLCanvasElement>(id);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const { data } = colorize({ width, height, values }, scale);
  canvas.getContext('2d')?.putImageData(new ImageData(data, width), 0, 0);
  return data;
}

/** The vertical range of a curve. */
export function curveRange({ extremes: [low, high] }: ColorScale): Interval {
  const margin = 0.06 * (high - low) || 0.5 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

function curvePoints(values: Float32Array, scale: ColorScale, sign: number): string[] {
  const [low, high] = curveRange(scale);
  const point = (value: number, i: number): string =>
    `${((PATH_SIZE * (i + 0.5)) / values.length).toFixed(1)} ${((PATH_SIZE * (high - sign * value)) / (high - low)).toFixed(1)}`;
  return Array.from(values, (value, i) => (Number.isFinite(value) ? point(value, i) : '')).filter(Boolean);
}

function drawColorBar(scale: ColorScale): void {
  const [low, high] = scale.range;
  const levels = Array.from({ length: 256 }, (_, i) => high - ((i + 0.5) / 256) * (high - low));
  const data = paint('colors', 1, 256, levels, scale);
  const bar = byId('color-bar');
  const slack = 0.02 * (high - low);
  bar.classList.toggle('clipped-high', scale.extremes[1] > high + slack);
  bar.classList.toggle('clipped-low', scale.extremes[0] < low - slack);
  bar.style.setProperty('--high', `rgb(${data.slice(0, 3).join(' ')})`);
  bar.style.setProperty('--low', `rgb(${data.slice(-4, -1).join(' ')})`);
  showTicks(byId('color-ticks'), scale.range, Math.min(8, bar.clientHeight / 30));
}

export function drawLines({ axes, lines }: Scene, { width, height }: Frame, showsMesh: boolean): void {
  const isCurve = axes.length === 1;
  byId('figure').hidden = false;
  byId('figure').style.setProperty('--aspect', String(isCurve ? CURVE_ASPECT : width / height));
  byId('pixels').hidden = byId('colors').hidden = byId('color-ticks').hidden = isCurve;
  setPath('outline', lines.outline);
  setPath('interfaces', lines.interfaces);
  setPath('edges', showsMesh ? lines.edges : '');
  setPath('curve', '');
  setPath('envelope', '');
}

export function drawAxes({ axes }: Scene, scale: ColorScale, label: string): void {
  const { clientWidth, clientHeight } = byId('plane');
  byId('quantity').textContent = label;
  showTicks(byId('x-ticks'), axes[0].range, Math.min(8, clientWidth / 50));
  showTicks(byId('y-ticks'), axes[1]?.range ?? curveRange(scale), Math.min(8, clientHeight / 36));
  if (axes.length === 2) drawColorBar(scale);
  else byId('color-bar').className = '';
}

export function drawValues({ width, height }: Frame, values: Float32Array, scale: ColorScale): void {
  if (height > 1) paint('pixels', width, height, values, scale);
  else setPath('curve', `M${curvePoints(values, scale, 1).join('L') || '0 0'}`);
}

/** The band that a moving curve stays within. */
export function drawEnvelope(modulus: Float32Array | undefined, scale: ColorScale): void {
  const points = modulus ? [...curvePoints(modulus, scale, 1), ...curvePoints(modulus, scale, -1).reverse()] : [];
  setPath('envelope', points.length > 0 ? `M${points.join('L')}Z` : '');
}
