import { InputError, underPath } from '@undula/base';
import {
  type BlochScheme,
  femScheme,
  planeWaveDGScheme,
  planeWaveVEMScheme,
  trefftzVEMScheme,
} from '@undula/dispersion';
import { oneOf } from '../options.js';

/** A method as `--method` names it. */
export interface NamedScheme {
  readonly label: string;
  ofDegree(degree: number): BlochScheme;
}

const FACTORIES: Readonly<Record<string, (options: { degree: number }) => BlochScheme>> = {
  'trefftz-vem': trefftzVEMScheme,
  'plane-wave-vem': planeWaveVEMScheme,
  'plane-wave-dg': planeWaveDGScheme,
  fem: femScheme,
};

export const SCHEME_NAMES: readonly string[] = Object.keys(FACTORIES);

type Options = Map<string, unknown>;

function readValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

function setOption(options: Options, [key, ...rest]: readonly string[], value: unknown): void {
  const earlier = options.get(key);
  if (earlier !== undefined && (rest.length === 0 || !(earlier instanceof Map)))
    throw new InputError('repeated-option', `"${key}" is given twice.`, { fix: 'Keep one.' });
  const entry = rest.length === 0 ? value : (earlier ?? new Map());
  options.set(key, entry);
  if (entry instanceof Map) setOption(entry, rest, value);
}

function toObject(options: Options): Record<string, unknown> {
  return Object.fromEntries([...options].map(([key, value]) => [key, value instanceof Map ? toObject(value) : value]));
}

/** `plane-wave-dg`, or `plane-wave-dg,basis=plane-waves,flux.alpha=0.3`. */
export function parseScheme(text: string): NamedScheme {
  const [name, ...settings] = text.split(',').map((part) => part.trim());
  const factory = FACTORIES[oneOf(SCHEME_NAMES)(name)];
  const options: Options = new Map();
  for (const setting of settings) {
    const [, key, value] = /^([\w.]+)\s*=\s*(\S+)$/.exec(setting) ?? [];
    if (key === undefined)
      throw new InputError('invalid-value', `"${setting}" is not an option.`, {
        fix: 'Write NAME,key=value,key=value.',
      });
    if (key === 'degree' || key === 'directions')
      throw new InputError('invalid-value', `"${key}" cannot be set here.`, { fix: 'Use --degree.' });
    setOption(options, key.split('.'), readValue(value));
  }
  const label = [name, ...settings].join(',');
  return {
    label,
    ofDegree: (degree) => ({ ...underPath([name], () => factory({ ...toObject(options), degree })), name: label }),
  };
}
