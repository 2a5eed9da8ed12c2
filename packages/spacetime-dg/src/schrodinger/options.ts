import type { MeshSettings, SchrodingerProblem } from '@undula/core';
import { type PerCell, perCellSchema, Schema, schema } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { remeshSchema, substepsSchema } from '../wave/options.js';

export const NAME = 'schrodinger-dg';

/** The functions of an element. */
export type SchrodingerSpace = 'quasi-trefftz' | 'polynomial' | 'trefftz' | 'exponential';

/** A multiple of the penalty's scale, or its value as a function of the cell's diameter h and the element's step τ. */
export type SchrodingerPenalty = number | ((diameter: number, step: number) => number);

/** The parameters of (2.1) in Gómez and Moiola. */
export interface SchrodingerFlux {
  /** On jumps of ψ, on the scale 1/h. The degree p by default, and 1 in the paper. */
  readonly alpha?: SchrodingerPenalty;
  /** On jumps of ∂ₙψ, on the scale h. 1/p by default, and 1 in the paper. */
  readonly beta?: SchrodingerPenalty;
  /** On Robin boundaries, from 0 to 1; min(|coefficient| h, ½) by default. */
  readonly delta?: number;
}

/** The options of `schrodingerDG`. */
export interface SchrodingerDGOptions {
  /** The total degree in space and time, from 1. For a Trefftz space, the degree whose order it matches. */
  readonly degree?: PerCell;
  /** `quasi-trefftz` by default, or `polynomial` if there is a source. */
  readonly space?: SchrodingerSpace;
  /** Of `exponential`: the spacing of the wavenumbers (1 by default), or all wave vectors. */
  readonly wavenumbers?: number | readonly (number | readonly number[])[];
  /** Only `slabs`: `tents` is refused. */
  readonly marching?: 'slabs' | 'tents';
  /** In place of `mesh.steps`: the times at which the steps end. */
  readonly times?: readonly number[];
  /** Into how many parts a cell cuts each step. */
  readonly substeps?: PerCell;
  /** Other meshes, each from its time on. */
  readonly remesh?: readonly { readonly time: number; readonly mesh: MeshSettings | (() => Mesh) }[];
  readonly flux?: SchrodingerFlux;
  /** On the residual, on the scale min(h², τ)/p². 1 by default; `published` is max(h, τ)², which depends on the units. */
  readonly mu?: SchrodingerPenalty | 'published';
  /** Records where the mass goes, in the histories. It takes many times longer than the march. */
  readonly losses?: boolean;
  /** Fills `march.conditionEstimate`. */
  readonly conditionEstimate?: boolean;
}

export const degreeSchema: Schema<number> = schema.integer({ atLeast: 1, atMost: 14 });
export const weightSchema: Schema<number> = schema.number({ atLeast: 0 });

const rule = schema.callback<(diameter: number, step: number) => number>();
const penalty = schema.either({ scalar: weightSchema, function: rule });
const weightOrPublished = new Schema<number | 'published'>(
  (value, context) => (value === 'published' ? value : weightSchema.parse(value, context)),
  { anyOf: [weightSchema.json, { const: 'published' }] },
);
const waveVector = schema.either({
  scalar: schema.number(),
  list: schema.list(schema.number(), { atLeast: 1, atMost: 3 }),
});

export const optionsSchema: Schema<SchrodingerDGOptions> = schema.object({
  optional: {
    degree: perCellSchema(degreeSchema).describe('The total degree in space and time; also per region'),
    space: schema
      .choice('quasi-trefftz', 'polynomial', 'trefftz', 'exponential')
      .describe('quasi-trefftz by default, or polynomial if there is a source'),
    wavenumbers: schema
      .either({ scalar: schema.number({ above: 0 }), list: schema.list(waveVector, { atLeast: 1, atMost: 400 }) })
      .describe('Of the exponential space: the spacing of the wavenumbers, or all wave vectors'),
    marching: schema.choice('slabs', 'tents').describe('Only slabs: tents need a finite speed'),
    times: schema.list(schema.number({ atLeast: 0 }), { atLeast: 1 }).describe('The times at which the steps end'),
    substeps: perCellSchema(substepsSchema).describe('The local steps in each step; also per region'),
    remesh: remeshSchema,
    flux: schema
      .object({
        optional: {
          alpha: penalty.describe('The penalty on jumps of the solution, as a multiple of 1/h'),
          beta: penalty.describe('The penalty on jumps of its normal derivative, as a multiple of h'),
          delta: schema.number({ atLeast: 0, atMost: 1 }).describe('The parameter on Robin boundaries'),
        },
      })
      .describe('The parameters of the numerical flux'),
    mu: schema
      .either({ scalar: weightOrPublished, function: rule })
      .describe('The penalty on the residual, as a multiple of the default, or published'),
    losses: schema.boolean().describe('Records where the mass goes'),
    conditionEstimate: schema.boolean().describe('Estimates the condition number'),
  },
});

export function spaceOf({ source }: SchrodingerProblem, { space }: SchrodingerDGOptions): SchrodingerSpace {
  return space ?? (source.isZero ? 'quasi-trefftz' : 'polynomial');
}
