import { type ColorScale, colorScale, type ComplexPart } from '@undula/io';
import type { Frame, Scene, View } from '../compute/protocol.js';
import { byId, create, notify } from '../page/dom.js';
import { drawAxes, drawEnvelope, drawLines, drawValues } from './figure.js';
import { commonScale, labelOf, PART_NAMES, partsOf, type ShownPart, scaleOf, thinned, valuesOf } from './parts.js';
import { Probe } from './probe.js';
import { formatNumber } from './ticks.js';

const WAVE_PERIOD_MS = 1600;
const FILM_STEP_MS = 70;
const REDRAW_MS = 30;

function setOptions(select: HTMLSelectElement, options: readonly (readonly [string, string])[]): void {
  select.hidden = options.length < 2;
  if (options.map(([value]) => value).join() === Array.from(select.options, ({ value }) => value).join()) return;
  select.replaceChildren(...options.map(([value, label]) => create('option', { value }, label)));
}

/** The field and its controls: a still, a time-harmonic wave in motion, or the film of a march. */
export class Stage {
  private scene: Scene | undefined;
  private frames: Frame[] = [];
  /** Of each frame, for the part that is shown. */
  private scales: ColorScale[] = [];
  private scale: ColorScale = colorScale([0, 1]);
  private index = 0;
  private scratch = new Float32Array(0);
  private isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  private angle = 0;
  private nextDraw = 0;
  private readonly probe = new Probe(() => this.showReadout());
  private readonly inputs = {
    field: byId<HTMLSelectElement>('field'),
    part: byId<HTMLSelectElement>('part'),
    mesh: byId<HTMLInputElement>('mesh'),
    time: byId<HTMLInputElement>('time'),
    slice: byId<HTMLInputElement>('slice'),
  };

  /** `onView` hears when other pixels are needed. */
  constructor(onView: () => void) {
    const { field, part, mesh, time, slice } = this.inputs;
    field.onchange = slice.oninput = onView;
    part.onchange = () => {
      this.scales = [];
      this.rescale();
    };
    mesh.onchange = () => {
      if (mesh.checked && this.scene?.lines.edges === '')
        notify('The cells are too many to draw, or there is only one.');
      this.layOut();
    };
    time.oninput = () => {
      this.index = time.valueAsNumber;
      this.play(false);
      this.draw();
    };
    byId('play').onclick = () => this.play(!this.isPlaying);
    this.play(this.isPlaying);
    new ResizeObserver(() => this.layOut()).observe(byId('stage'));
    requestAnimationFrame((now) => this.tick(now));
  }

  get view(): View {
    const { clientWidth, clientHeight } = byId('result');
    const room = [clientWidth, Math.max(clientHeight, clientWidth / 2)].map((size) => 0.85 * size * devicePixelRatio);
    return { quantity: this.inputs.field.value, slice: this.inputs.slice.valueAsNumber, room: [room[0], room[1]] };
  }

  /** The options of a still picture of what is shown. */
  get still(): { part: ComplexPart | undefined; mesh: boolean } {
    const part = this.part === 'wave' || !this.frames[0]?.im ? undefined : this.part;
    return { part, mesh: this.inputs.mesh.checked };
  }

  /** Forgets the choices that were made for another problem. */
  reset(showsMesh: boolean): void {
    this.inputs.mesh.checked = showsMesh;
    this.inputs.field.replaceChildren();
    this.inputs.field.hidden = true;
    this.inputs.part.selectedIndex = 0;
  }

  /** With a scene, the frame starts a new picture. */
  add(frame: Frame, scene: Scene | undefined): void {
    const { field, part, time } = this.inputs;
    if (scene) {
      Object.assign(this, { scene, frames: [], scales: [], index: 0, scratch: new Float32Array(frame.re.length) });
      setOptions(
        field,
        scene.quantities.map((name) => [name, name]),
      );
      setOptions(
        part,
        partsOf(frame).map((name) => [name, PART_NAMES[name]]),
      );
      field.value = scene.quantity;
      byId('slicer').hidden = !scene.isSlice;
      byId('clock').hidden = frame.time === undefined;
    }
    this.frames.push(frame);
    time.max = String(this.frames.length - 1);
    if (!this.isPlaying) this.index = this.frames.length - 1;
    this.rescale();
  }

  private get part(): ShownPart {
    return this.inputs.part.value as ShownPart;
  }

  private play(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    byId('play').textContent = isPlaying ? 'Pause' : 'Play';
  }

  private rescale(): void {
    const { frames, scales, part } = this;
    for (const frame of frames.slice(scales.length)) {
      const isWhole = frame.time === undefined || part === 'phase';
      scales.push(isWhole ? scaleOf(frame, part) : colorScale(thinned(valuesOf(frame, part, 0, this.scratch))));
    }
    this.scale = commonScale(scales, part);
    byId('play').hidden = part !== 'wave' && frames[0].time === undefined;
    this.layOut();
  }

  private layOut(): void {
    const { scene, scale, part } = this;
    const [frame] = this.frames;
    if (!scene) return;
    drawLines(scene, frame, this.inputs.mesh.checked);
    drawAxes(scene, scale, labelOf(scene.quantity, frame, part));
    drawEnvelope(frame.height === 1 && part === 'wave' ? valuesOf(frame, 'modulus') : undefined, scale);
    this.draw();
  }

  private draw(): void {
    const frame = this.frames[this.index];
    drawValues(frame, valuesOf(frame, this.part, this.angle, this.scratch), this.scale);
    if (frame.time === undefined) return;
    this.inputs.time.valueAsNumber = this.index;
    byId('time-text').textContent = `t = ${formatNumber(frame.time, 3)}`;
    this.showReadout();
  }

  private showReadout(): void {
    byId('readout').textContent = this.scene ? this.probe.read(this.scene, this.frames[this.index]) : '';
  }

  private tick(now: number): void {
    requestAnimationFrame((later) => this.tick(later));
    if (!this.scene || !this.isPlaying || now < this.nextDraw || byId('field-view').hidden) return;
    const isFilm = this.frames.length > 1;
    if (!isFilm && this.part !== 'wave') return;
    this.index = (this.index + 1) % this.frames.length;
    this.angle = (2 * Math.PI * now) / WAVE_PERIOD_MS;
    const start = performance.now();
    this.draw();
    // A slow device draws less often, and stays free to answer.
    this.nextDraw = now + Math.max(isFilm ? FILM_STEP_MS : REDRAW_MS, 3 * (performance.now() - start));
  }
}
