// One end of the interval: its scaling functions, wavelets and duals, checked against Theorem 5.14.
import { InputError, type KeyPath } from '@undula/base';
import type { Bank } from './bank.js';
import {
  classicalWavelets,
  cornerCondition,
  countMoments,
  directWavelets,
  orthonormalWavelets,
} from './boundary-wavelets.js';
import { endScaling } from './conditions.js';
import { HalfLine } from './half-line.js';
import { type IntervalConstruction, type EndOptions, requireThat, requireWhole } from './options.js';
import { memoised, type Rows, range, scaled, spectralRadius, trimmed, widthOf } from './rows.js';
import { type DualRows, Section } from './section.js';

/** The boundary functions that were built at one end. */
export interface EndReport {
  /** The numbers of boundary functions on each level. */
  readonly scalingFunctions: number;
  readonly wavelets: number;
  /** Of the boundary wavelets, up to those of the bank. */
  readonly vanishingMoments: number;
  /** ρ(Ã_L), which is below 2^(−1/2). */
  readonly dualSpectralRadius: number;
}

/** The primal or the dual functions of an end. */
export interface EndFunctions {
  readonly scaling: HalfLine;
  /** The line's first wavelet that is kept. */
  readonly firstWavelet: number;
  wavelets(level: number): Rows;
}

export interface End {
  readonly primal: EndFunctions;
  readonly dual: EndFunctions;
  readonly report: EndReport;
}

interface Design {
  readonly firstWavelet: number;
  /** All its wavelets lie within this many fine functions, if that is known beforehand. */
  readonly width: number;
  wavelets(section: Section): Rows | null;
}

interface Completed {
  readonly design: Design;
  readonly section: Section;
  readonly wavelets: Rows;
  readonly duals: DualRows;
}

/** A longer wavelet must lower the condition number by this factor. */
const WORTHWHILE = 0.9;

function designs(base: Section, options: EndOptions, construction: IntervalConstruction, path: KeyPath): Design[] {
  const { bank, firstWavelet, window } = base;
  const r = bank.primal.multiplicity;
  if (construction === 'orthonormal') return [{ firstWavelet, width: 0, wavelets: orthonormalWavelets }];
  const needed = base.gap().length;
  if (options.wavelets) {
    const given = options.wavelets.map((row) => trimmed(scaled(row, Math.SQRT1_2)));
    if (given.length >= needed)
      return [{ firstWavelet: firstWavelet + given.length - needed, width: widthOf(given), wavelets: () => given }];
    const reason = `The boundary wavelets do not complete the basis: this end needs ${needed}, and has ${given.length}.`;
    throw new InputError('incomplete-basis', reason, {
      path: [...path, 'wavelets'],
      fix: 'Add more, or leave them out.',
    });
  }
  const { vanishingMoments: moments = bank.vanishingMoments } = options;
  requireWhole([...path, 'vanishingMoments'], moments, 0, bank.vanishingMoments);
  if (construction === 'classical') {
    return range(0, 3).flatMap((spare) =>
      range(0, 4).map((later) => ({
        firstWavelet: firstWavelet + later * r,
        width: 0,
        wavelets: (section: Section) => classicalWavelets(section, section.gap(), moments, spare * r),
      })),
    );
  }
  const shortest = needed + moments;
  const step = Math.ceil(Math.max(1, window - shortest + 2 * r) / 5);
  return range(0, 7).map((longer) => {
    const width = shortest + longer * step;
    return { firstWavelet, width, wavelets: (section) => directWavelets(section, section.gap(), width, moments) };
  });
}

export function buildEnd(
  bank: Bank,
  options: EndOptions,
  construction: IntervalConstruction,
  cellSize: number,
  path: KeyPath,
): End {
  const fix = 'Leave them out, or take the "direct" construction without "robin".';
  const mayGive = construction === 'direct' && !options.robin;
  requireThat(!options.wavelets || mayGive, [...path, 'wavelets'], 'This construction makes its own wavelets.', fix);
  requireThat(
    options.vanishingMoments === undefined || (construction !== 'orthonormal' && !options.wavelets),
    [...path, 'vanishingMoments'],
    'Orthonormal or given wavelets leave no choice of moments.',
    'Leave it out.',
  );
  const side = endScaling(bank, options, { cellSize, orthonormal: construction === 'orthonormal', path });
  const { steadyFrom } = side;
  const base = new Section(bank, side, steadyFrom, bank.primal.highPass.firstBeyond(side.first));

  const complete = (design: Design, level: number, least: number = 0): Completed | null => {
    const section = new Section(bank, side, level, design.firstWavelet, design.width);
    const wavelets = design.wavelets(section);
    if (!wavelets) return null;
    const wider = new Section(
      bank,
      side,
      level,
      design.firstWavelet,
      Math.max(least, section.window, widthOf(wavelets)),
    );
    const duals = wider.duals(wavelets);
    return duals && { design, section: wider, wavelets, duals };
  };
  const radiusOf = (duals: DualRows): number => spectralRadius(duals.scaling) * Math.SQRT1_2;

  const all = designs(base, options, construction, path);
  let best: (Completed & { condition: number }) | undefined;
  let leastRadius = Infinity;
  for (const design of all) {
    const found = complete(design, steadyFrom);
    const radius = found ? radiusOf(found.duals) : Infinity;
    leastRadius = Math.min(leastRadius, radius);
    if (!found || radius >= Math.SQRT1_2 - 1e-7) continue;
    const condition = all.length > 1 ? cornerCondition(found.section, found.wavelets) : 1;
    if (!best || condition < WORTHWHILE * best.condition) best = { ...found, condition };
  }
  const details = {
    path: options.wavelets ? [...path, 'wavelets'] : path,
    fix: options.wavelets
      ? 'Change them, or leave them out.'
      : 'Try another "construction", "scaling" or "vanishingMoments".',
  };
  const incomplete = (where: string): InputError =>
    new InputError(
      'incomplete-basis',
      `The boundary wavelets do not complete the basis${where}: with the scaling functions and the interior wavelets, they do not span the next level.`,
      details,
    );
  if (!best && leastRadius === Infinity) throw incomplete('');
  if (!best) {
    const reason = `The basis is not stable in L2: the spectral radius of the dual boundary filter is ${leastRadius.toPrecision(4)}, and must be below 2^(−1/2).`;
    throw new InputError('unstable-basis', reason, details);
  }

  // Rows that change with the level share one window, so that the duals have the same shape on all levels.
  const { design, section } = best;
  const window = steadyFrom > 0 ? section.window + widthOf([...section.scaling, ...section.interiorWavelets]) : 0;
  const steady = best;
  const known = memoised((level) => {
    const found = steadyFrom > 0 ? complete(design, level, window) : steady;
    if (found) return found;
    throw incomplete(` on level ${level}`);
  });
  const on = (level: number): Completed => known(Math.min(level, steadyFrom));
  const { duals, wavelets } = on(steadyFrom);
  return {
    primal: { scaling: side, firstWavelet: design.firstWavelet, wavelets: (level) => on(level).wavelets },
    dual: {
      scaling: new HalfLine(bank.dual, duals.first, (level) => on(level).duals.scaling, steadyFrom),
      firstWavelet: duals.firstWavelet,
      wavelets: (level) => on(level).duals.wavelets,
    },
    report: {
      scalingFunctions: side.count,
      wavelets: wavelets.length,
      vanishingMoments:
        wavelets.length > 0 ? countMoments(section, wavelets, bank.vanishingMoments) : bank.vanishingMoments,
      dualSpectralRadius: radiusOf(duals),
    },
  };
}
