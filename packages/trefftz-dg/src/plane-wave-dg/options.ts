import { type PerCell, perCellSchema, type Schema, schema } from '@undula/core/method';

export type BasisName = 'fourier-bessel' | 'plane-waves' | 'stable' | 'evanescent';
export type FluxName = 'balanced' | 'uwvf' | 'pwdg0' | 'pwdg1' | 'pwdg2';

/** The parameters of (3.10)-(3.13) in Gittelson, Hiptmair and Perugia. Those left out have the UWVF's values. */
export interface FluxParameters {
  readonly alpha?: number;
  readonly beta?: number;
  readonly gamma?: readonly number[];
  readonly delta?: number;
  readonly lambda?: number;
}

/** Their family (3.12): α = λ = a/(kh), β = b·kh, δ = min(1/2, d·kh). */
export interface FluxFamily {
  readonly family: { readonly a: number; readonly b?: number; readonly d?: number };
}

/** The options of `planeWaveDG`. */
export interface PlaneWaveDGOptions {
  /** q, for 2q + 1 functions per cell in 2D and (q + 1)² in 3D, and in a solid that many for each component. Chosen per cell when left out. */
  readonly degree?: PerCell;
  /** `fourier-bessel` by default, and `plane-waves` if `directions` is given. */
  readonly basis?: BasisName;
  /** In place of `degree`: a number of evenly spread plane waves, or their direction vectors. */
  readonly directions?: number | readonly (readonly number[])[];
  /** In a solid, with `degree`: that of the P waves, where it is to differ from that of the S waves. */
  readonly pDegree?: PerCell;
  /** In a solid, with `directions`: those of the P waves, where they are to differ from those of the S waves. */
  readonly pDirections?: number | readonly (readonly number[])[];
  /** Turns evenly spread directions about the z axis, in radians. */
  readonly rotation?: PerCell;
  readonly flux?: FluxName | FluxParameters | FluxFamily;
  /** The relative size below which a cell's functions count as dependent; `false` keeps them raw. 1e-13 by default. */
  readonly filter?: number | false;
  /** The degree of each cell's polynomial particular solution. `false` is the paper's scheme, of order 2 at best. */
  readonly sourceDegree?: number | false;
  /** In a solid: `spectral` is Yuan and Liu's local solve on a ball around each cell. `fit` by default. */
  readonly particularSolution?: 'fit' | 'spectral';
  /** The highest Fourier mode of `radiation: dtn`. Chosen from the geometry when left out. */
  readonly dtnModes?: number;
  /**
   * Passes waves between cells in a few modes per edge, and solves for those. By default it is on where it saves
   * time, in 2D with the default flux and basis. It also works with `uwvf` and the other bases.
   */
  readonly condense?: boolean;
  /**
   * Gives the cells at a corner of straight walls the Bessel functions of fractional order that it calls for, in place of
   * grading the mesh. By default it is on for the 2D Helmholtz equation with the default flux and basis.
   */
  readonly cornerWaves?: boolean;
}

export const MAX_DEGREE = 150;
/** By dimension. The fit costs the cube of the number of polynomials. */
export const MAX_SOURCE_DEGREE: readonly number[] = [30, 18, 9];

export const degreeSchema: Schema<number> = schema.integer({ atLeast: 1, atMost: MAX_DEGREE });
const positive = schema.number({ above: 0 });
const notNegative = schema.number({ atLeast: 0 });

const directions = schema.either({
  scalar: schema.integer({ atLeast: 2, atMost: 4000 }),
  list: schema.list(schema.list(schema.number(), { atLeast: 1, atMost: 3 }), { atLeast: 2 }),
});

const fluxParameters = schema.object({
  optional: {
    alpha: positive,
    beta: notNegative,
    gamma: schema.list(schema.number(), { atLeast: 1, atMost: 3 }),
    delta: schema.number({ atLeast: 0, below: 1 }),
    lambda: positive,
    family: schema.object({ required: { a: positive }, optional: { b: notNegative, d: notNegative } }),
  },
});

export const optionsSchema: Schema<PlaneWaveDGOptions> = schema.object({
  optional: {
    degree: perCellSchema(degreeSchema).describe(
      'q, for 2q + 1 functions per cell in 2D and (q + 1)² in 3D; also per region',
    ),
    basis: schema.choice('fourier-bessel', 'plane-waves', 'stable', 'evanescent').describe('fourier-bessel by default'),
    directions: directions.describe('In place of degree: a number of plane waves, or their direction vectors'),
    pDegree: perCellSchema(degreeSchema).describe('In a solid, with degree: that of the P waves'),
    pDirections: directions.describe('In a solid, with directions: those of the P waves'),
    rotation: perCellSchema(schema.number()).describe('Turns the plane waves, in radians'),
    flux: schema
      .either({ scalar: schema.choice('balanced', 'uwvf', 'pwdg0', 'pwdg1', 'pwdg2'), map: fluxParameters })
      .describe('The numerical flux, by name or by its parameters; balanced by default'),
    filter: schema
      .orFalse(schema.number({ atLeast: 0, below: 1 }))
      .describe('Drops functions that are dependent to this degree; 1e-13'),
    sourceDegree: schema
      .orFalse(schema.integer({ atLeast: 0, atMost: 30 }))
      .describe('The degree of the particular solutions'),
    particularSolution: schema
      .choice('fit', 'spectral')
      .describe('In a solid: a fit on the cell, or a solve on a ball'),
    dtnModes: schema.integer({ atLeast: 0, atMost: 5000 }).describe('The highest Fourier mode of radiation: dtn'),
    condense: schema.boolean().describe('Solves for a few modes per edge; by default where it saves time'),
    cornerWaves: schema
      .boolean()
      .describe('Adds the singular functions of corners; on with the default flux and basis'),
  },
});
