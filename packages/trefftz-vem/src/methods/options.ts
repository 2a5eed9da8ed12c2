import { type PerCell, perCellSchema, schema, type Schema } from '@undula/core/method';

/** An hp space by hand: layers of cells toward some targets, and degrees that rise from layer to layer. */
export interface VEMGrading {
  /** With neither these nor `lines`: the cut cells if there are any, and otherwise the singular corners. */
  readonly points?: readonly (readonly number[])[];
  /** Names of boundaries or interfaces. */
  readonly lines?: readonly string[];
  /** The layers to add. 0 by default, for a mesh that is graded already. */
  readonly layers?: number;
  /** The thickness of a layer over that of the next, σ. 0.3 by default; cut cells are halved. */
  readonly ratio?: number;
  /** μ: without `degree`, layer l from the targets has the degree ⌈μ(l + 1)⌉. 1 by default. */
  readonly slope?: number;
}

/** The options of `harmonicVEM`. */
export interface HarmonicVEMOptions {
  /** p, for 2p + 1 harmonic polynomials per cell and p unknowns per edge. Chosen per cell when left out. */
  readonly degree?: PerCell;
  readonly grading?: VEMGrading;
  /** Dirichlet data enter by their own `moments`, the default, or by those of their Gauss–Lobatto interpolant. */
  readonly dirichlet?: 'moments' | 'lobatto';
}

/** The options of `trefftzVEM`. */
export interface TrefftzVEMOptions {
  /** q, for 2q + 1 functions per cell. Chosen per cell when left out. 0 leaves only the evanescent waves. */
  readonly degree?: PerCell;
  readonly grading?: VEMGrading;
  /** `fourier-bessel` by default. The published `plane-waves` are implied by the next four options. */
  readonly basis?: 'fourier-bessel' | 'plane-waves';
  /** `even` by default; `nested` subsets of those of the highest degree; or angles, also by the cell's centre. */
  readonly directions?: 'even' | 'nested' | readonly number[] | ((center: number[]) => readonly number[]);
  /** Turns the directions, in radians. */
  readonly rotation?: PerCell;
  /** Pairs of evanescent waves, in cells whose medium borders on a slower one. */
  readonly evanescent?: PerCell;
  /** σ: the least eigenvalue of an edge's Gram matrix that is kept, 1e-13 by default. `false` drops only repeats. */
  readonly filter?: number | false;
  /** `degree` by default, and `d-recipe` for plane waves. */
  readonly stabilisation?: 'degree' | 'd-recipe' | 'identity';
  /** The wavenumber of a cell that an interface cuts. Such cells are refused by default. */
  readonly cutCells?: 'mean' | 'maximum';
  /** The highest Fourier mode of `radiation: dtn`. Chosen from the geometry when left out. */
  readonly dtnModes?: number;
}

/** The options of `planeWaveVEM`. */
export interface PlaneWaveVEMOptions {
  /** q, for 2q + 1 unknowns at every vertex. */
  readonly degree?: number;
  /** Turns the directions, in radians. */
  readonly rotation?: number;
  /** `standard` by default. The other two are "stab 1" and "stab 2" of the thesis. */
  readonly stabilisation?: 'standard' | 'projected' | 'projected-diagonal';
  /** The highest Fourier mode of `radiation: dtn`. Chosen from the geometry when left out. */
  readonly dtnModes?: number;
}

export const MAX_DEGREE = 100;

export const degreeFrom = (least: number): Schema<number> => schema.integer({ atLeast: least, atMost: MAX_DEGREE });
const dtnModes = schema.integer({ atLeast: 0, atMost: 5000 }).describe('The highest Fourier mode of radiation: dtn');

const grading = schema
  .object({
    optional: {
      points: schema
        .list(schema.list(schema.number(), { atLeast: 2, atMost: 2 }))
        .describe('The singular corners by default'),
      lines: schema.list(schema.name()).describe('Boundaries or interfaces to grade toward'),
      layers: schema.integer({ atLeast: 0, atMost: 40 }).describe('The layers to add; 0'),
      ratio: schema.number({ above: 0, below: 1 }).describe('The thickness of a layer over that of the next; 0.3'),
      slope: schema.number({ above: 0, atMost: 20 }).describe('The rise of the degree per layer; 1'),
    },
  })
  .describe('An hp space by hand');

export const harmonicSchema: Schema<HarmonicVEMOptions> = schema.object({
  optional: {
    degree: perCellSchema(degreeFrom(1)).describe('p, for p unknowns per edge; also per region'),
    grading,
    dirichlet: schema.choice('moments', 'lobatto').describe('How Dirichlet data enter; moments by default'),
  },
});

export const trefftzSchema: Schema<TrefftzVEMOptions> = schema.object({
  optional: {
    degree: perCellSchema(degreeFrom(0)).describe('q, for 2q + 1 functions per cell; also per region'),
    grading,
    basis: schema.choice('fourier-bessel', 'plane-waves').describe('fourier-bessel by default'),
    directions: schema
      .either({
        scalar: schema.choice('even', 'nested'),
        list: schema.list(schema.number(), { atLeast: 3, atMost: 2 * MAX_DEGREE + 1 }),
        function: schema.callback<(center: number[]) => readonly number[]>(),
      })
      .describe('Of the plane waves: even, nested, or a list of angles'),
    rotation: perCellSchema(schema.number()).describe('Turns the plane waves, in radians'),
    evanescent: perCellSchema(degreeFrom(0)).describe('Pairs of evanescent waves beside a slower medium'),
    filter: schema
      .orFalse(schema.number({ atLeast: 0, below: 1 }))
      .describe('The least eigenvalue kept on an edge; 1e-13'),
    stabilisation: schema.choice('degree', 'd-recipe', 'identity').describe('degree, or d-recipe for plane waves'),
    cutCells: schema.choice('mean', 'maximum').describe('The wavenumber of cells that an interface cuts'),
    dtnModes,
  },
});

export const planeWaveSchema: Schema<PlaneWaveVEMOptions> = schema.object({
  optional: {
    degree: degreeFrom(1).describe('q, for 2q + 1 unknowns per vertex'),
    rotation: schema.number().describe('Turns the plane waves, in radians'),
    stabilisation: schema.choice('standard', 'projected', 'projected-diagonal').describe('standard by default'),
    dtnModes,
  },
});

/** The first option that only plane waves have. */
export function planeWaveOption(options: TrefftzVEMOptions): string | undefined {
  return (['directions', 'rotation', 'evanescent', 'filter'] as const).find((key) => options[key] !== undefined);
}

export function usesPlaneWaves(options: TrefftzVEMOptions): boolean {
  return options.basis ? options.basis === 'plane-waves' : planeWaveOption(options) !== undefined;
}
