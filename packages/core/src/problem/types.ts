import type { Complex, KeyPath, Warning } from '@undula/base';
import type { Data } from '../data/data.js';
import type { Datum } from '../data/datum.js';
import type { DataInput, DatumInput } from '../data/reader.js';
import type { Constants } from '../schema/schema.js';
import type { Domain } from './domain.js';

/** A number, or a formula of the constants. */
export type NumberInput = number | string;

/** A quantity that a solution can be asked for. */
export interface FieldDescription {
  readonly name: string;
  /** 1 for a scalar. */
  readonly components: number;
  /** A vector in one dimension has one component, and is still a vector. */
  readonly vector: boolean;
  readonly complex: boolean;
}

/** `V` is `Data` for a scalar equation, and a list of them for a vector one. */
export type Condition<V = Data> = { readonly name: string; readonly path: KeyPath } & (
  | { readonly kind: 'dirichlet' | 'neumann' | 'impedance' | 'clamped'; readonly value: V }
  | { readonly kind: 'robin'; readonly coefficient: Data; readonly value: V }
  | { readonly kind: 'radiation'; readonly type: 'dtn' | 'aperture' }
);

/** One boundary condition, as it is written. */
export type ConditionInput<V = DataInput> =
  | { readonly dirichlet: V }
  | { readonly neumann: V }
  | { readonly impedance: V }
  | { readonly clamped: V }
  | { readonly robin: { readonly coefficient: DataInput; readonly value?: V } }
  | { readonly radiation: 'dtn' | 'aperture' };

/** A point source, with its formulas evaluated. */
export interface PointSource {
  readonly at: readonly number[];
  readonly strength: Complex;
}

/** An entry of `pointSources`. */
export interface PointSourceInput {
  readonly at: readonly NumberInput[];
  readonly strength?: NumberInput | Complex;
}

/** The side `to` minus the side `from`, with the normal pointing into `to`. */
export interface Jump {
  readonly from: string;
  readonly to: string;
  readonly path: KeyPath;
  /** The jumps of the solution and of its flux, between a zone on the side `from` and one on the side `to`. */
  between(from: ReadonlySet<string>, to: ReadonlySet<string>): { readonly value: Datum; readonly flux: Datum };
}

/** An entry of `jumps`. */
export interface JumpInput {
  readonly from: string;
  readonly to: string;
  readonly value?: DatumInput;
  readonly flux?: DatumInput;
}

/** The keys that every equation has. */
export interface CommonInput<V = DataInput> {
  readonly constants?: Readonly<Record<string, NumberInput | Complex>>;
  readonly domain: Domain;
  /** Names for the cells, or with `cuts` the blocks, whose centre meets a condition. */
  readonly regions?: Readonly<Record<string, DatumInput>>;
  readonly boundary: Readonly<Record<string, ConditionInput<V>>>;
  /** The true solution, to measure errors against and to derive data from. */
  readonly exact?: V | { readonly fields: Readonly<Record<string, unknown>> };
}

/** What every problem has. It never changes; `with` makes another. */
export interface ProblemBase<Input = CommonInput, V = Data> {
  readonly equation: string;
  readonly domain: Domain;
  /** Of the mesh: 1 for a ball. */
  readonly dimension: number;
  readonly constants: Constants;
  readonly regions: ReadonlyMap<string, Datum>;
  readonly boundary: ReadonlyMap<string, Condition<V>>;
  /** The first is the one that `tolerance` and errors refer to. */
  readonly fields: readonly FieldDescription[];
  /** The components of each field that has a known solution. */
  readonly exact: ReadonlyMap<string, readonly Data[]>;
  /** The final time, where there is one. */
  readonly duration?: number;
  readonly warnings: readonly Warning[];
  /** The same problem with these top-level keys replaced. */
  with(changes: Partial<Input>): this;
}
