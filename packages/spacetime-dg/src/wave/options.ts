import type { MeshSettings } from '@undula/core';
import { meshSettingsSchema, type PerCell, perCellSchema, Schema, schema } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';

/** One value, or a function of a point of a facet and the impedance ρc there. */
export type PerFacet = number | ((point: number[], impedance: number) => number);

/** A published choice of `WaveFluxParameters`. */
export type WaveFluxName = 'upwind' | 'doubled' | 'averaged' | 'graded';

/** The parameters of (7) in Moiola and Perugia. Those left out keep the method's default. */
export interface WaveFluxParameters {
  readonly alpha?: PerFacet;
  readonly beta?: PerFacet;
  readonly delta?: PerFacet;
}

/** What both wave methods take. */
export interface WaveDGOptions {
  /** Of the pressure and the velocity, from 0. */
  readonly degree?: PerCell;
  /** Tents by default, where the cells can carry them and no steps are given. */
  readonly marching?: 'slabs' | 'tents';
  readonly flux?: WaveFluxName | WaveFluxParameters;
  /** Of tents: the bound on speed × |∇t|. 0.8 by default. */
  readonly slope?: number;
  /** In place of `mesh.steps`: the times at which the steps end. */
  readonly times?: readonly number[];
  /** Of slabs: into how many parts a cell cuts each step. `auto` follows the cell's size and speed. */
  readonly substeps?: PerCell | 'auto';
  /** Other meshes, each from its time on. */
  readonly remesh?: readonly { readonly time: number; readonly mesh: MeshSettings | (() => Mesh) }[];
  /** The bytes that tent operators may take; 512 MiB by default. */
  readonly cache?: number | false;
  /** Records where the energy goes, in the histories. It takes many times longer than the march. */
  readonly losses?: boolean;
  /** Of slabs: fills `march.conditionEstimate`. */
  readonly conditionEstimate?: boolean;
  /** `false` runs a space of potentials on initial data that it cannot represent. */
  readonly checkInitial?: boolean;
}

/** The options of `spacetimeTrefftzDG`. */
export interface SpacetimeTrefftzDGOptions extends WaveDGOptions {
  /** `full`, the default, is the paper's Tᵖ and takes any data. `potential` is the smaller Wᵖ. */
  readonly space?: 'full' | 'potential';
  /** The initial values of the recurrence, or polynomial plane waves, which span `potential`. */
  readonly basis?: 'monomial' | 'legendre' | 'chebyshev' | 'plane-waves';
  /** In place of `degree`: the profiles f of plane waves f(d·x − ct), in units of the element's radius. */
  readonly profiles?: readonly ((phase: number) => number)[];
  /** The degree at which the profiles are interpolated; 5 more than their number by default. */
  readonly profileDegree?: number;
}

/** Taylor coefficients ∂^α f / α!, in the order of `MultiIndices.of(dimension, order)`. */
export interface MediumTaylorData {
  readonly speed: ArrayLike<number>;
  readonly density: ArrayLike<number>;
}

/** The options of `quasiTrefftzDG`. */
export interface QuasiTrefftzDGOptions extends WaveDGOptions {
  /** `full` (QTᵖ, the default), `potential` (QWᵖ), or for comparison `polynomial` (Yᵖ) and `frozen` (Wᵖ). */
  readonly space?: 'full' | 'potential' | 'polynomial' | 'frozen';
  /** The weights of the two volume penalties, as times. The element's radius over its largest speed by default. */
  readonly mu1?: number;
  readonly mu2?: number;
  /** In place of the data that are taken from the formulas. `point` lies just inside the material that is meant. */
  readonly taylor?: (point: number[], order: number) => MediumTaylorData;
}

export type SpaceName = NonNullable<QuasiTrefftzDGOptions['space']>;

/** The options of either method. */
export interface Settings extends Omit<SpacetimeTrefftzDGOptions, 'space'>, QuasiTrefftzDGOptions {
  readonly name: 'spacetime-trefftz-dg' | 'quasi-trefftz-dg';
}

function perFacet(value: Schema<number>): Schema<PerFacet> {
  return schema.either({ scalar: value, function: schema.callback<(point: number[], impedance: number) => number>() });
}

export const degreeSchema: Schema<number> = schema.integer({ atLeast: 0, atMost: 24 });
export const substepsSchema: Schema<number> = schema.integer({ atLeast: 1, atMost: 4096 });
export const penaltySchema: Schema<number> = schema.number({ atLeast: 0 });
export const deltaSchema: Schema<number> = schema.number({ above: 0, below: 1 });

const countOrAuto = new Schema<number | 'auto'>(
  (value, context) => (value === 'auto' ? value : substepsSchema.parse(value, context)),
  {
    anyOf: [substepsSchema.json, { const: 'auto' }],
  },
);

export const remeshSchema: Schema<NonNullable<WaveDGOptions['remesh']>> = schema
  .list(
    schema.object({
      required: {
        time: schema.number({ above: 0 }),
        mesh: schema.either({ map: meshSettingsSchema, function: schema.callback<() => Mesh>() }),
      },
    }),
  )
  .describe('Other meshes, each from its time on');

const common = {
  degree: perCellSchema(degreeSchema).describe('Of the pressure and the velocity; also per region'),
  marching: schema
    .choice('slabs', 'tents')
    .describe('Tents by default, where the cells can carry them and no steps are given'),
  flux: schema
    .either({
      scalar: schema.choice('upwind', 'doubled', 'averaged', 'graded'),
      map: schema.object({
        optional: { alpha: perFacet(penaltySchema), beta: perFacet(penaltySchema), delta: perFacet(deltaSchema) },
      }),
    })
    .describe('The numerical flux, by name or by its parameters'),
  slope: schema.number({ above: 0, below: 1 }).describe('Of tents: the bound on speed × |∇t|; 0.8'),
  times: schema.list(schema.number({ atLeast: 0 }), { atLeast: 1 }).describe('The times at which the steps end'),
  substeps: schema
    .either({
      scalar: countOrAuto,
      map: schema.record(substepsSchema),
      list: schema.list(substepsSchema),
      function: schema.callback<(center: number[]) => number>(),
    })
    .describe('Of slabs: the local steps in each step, also per region, or auto'),
  remesh: remeshSchema,
  cache: schema.orFalse(schema.number({ atLeast: 0 })).describe('The bytes that tent operators may take; 512 MiB'),
  losses: schema.boolean().describe('Records where the energy goes'),
  conditionEstimate: schema.boolean().describe('Of slabs: estimates the condition number'),
  checkInitial: schema.boolean().describe('false runs a space of potentials on any initial data'),
};

export const trefftzSchema: Schema<SpacetimeTrefftzDGOptions> = schema.object({
  optional: {
    ...common,
    space: schema.choice('full', 'potential').describe('full takes any data; potential needs a curl-free momentum'),
    basis: schema.choice('monomial', 'legendre', 'chebyshev', 'plane-waves').describe('monomial by default'),
    profiles: schema
      .list(schema.callback<(phase: number) => number>(), { atLeast: 1, atMost: 16 })
      .describe('Functions f for plane waves f(d·x − ct); in programs only'),
    profileDegree: degreeSchema.describe('The degree at which the profiles are interpolated'),
  },
});

export const quasiTrefftzSchema: Schema<QuasiTrefftzDGOptions> = schema.object({
  optional: {
    ...common,
    space: schema
      .choice('full', 'potential', 'polynomial', 'frozen')
      .describe('full takes any data; the others need a curl-free momentum'),
    mu1: penaltySchema.describe('The weight of the residual of the mass equation'),
    mu2: penaltySchema.describe('The weight of the residual of the momentum equation'),
    taylor: schema
      .callback<(point: number[], order: number) => MediumTaylorData>()
      .describe('Taylor data of the speed and the density; in programs only'),
  },
});

export function spaceOf({ space, basis, profiles }: Settings): SpaceName {
  return space ?? (basis === 'plane-waves' || profiles ? 'potential' : 'full');
}
