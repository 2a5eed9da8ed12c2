import type { Warning } from '@undula/base';
import type { Data, Zone } from '../data/data.js';
import type { Datum } from '../data/datum.js';
import type { DataReader } from '../data/reader.js';
import type { Schema, SchemaType } from '../schema/schema.js';
import type { Condition, FieldDescription } from './types.js';

/** For each component, terms whose sum is the quantity. Their sizes tell rounding from a real misfit. */
export type Terms = readonly (readonly Datum[])[];

/** The equation's operators, applied to the exact solution in one zone. */
export interface ExactOperators {
  /** What a Dirichlet condition prescribes. */
  trace(zone: Zone): readonly Datum[];
  flux(zone: Zone): Terms;
  /** What an impedance condition prescribes. */
  absorbing?(zone: Zone): Terms;
  /** The left side of the PDE. */
  interior(zone: Zone): Terms;
  /** The sign of the flux in a Robin condition. */
  readonly robinFluxSign?: 1 | -1;
}

export interface EquationContext {
  readonly reader: DataReader;
  readonly dimension: number;
  /** 1, except in a ball. */
  readonly radialDimension: number;
  /** Throws where the problem gives none for that field. */
  exact(field: string, zone: Zone): Datum[];
  warn(warning: Warning): void;
}

export interface EquationParts {
  /** The problem's own properties. */
  readonly properties: object;
  readonly operators: ExactOperators;
  /** The data that make up the operator. Regions in which they agree are one medium. */
  readonly coefficients: readonly Data[];
  /** What `operators.interior` should equal. Zero where left out. */
  readonly source?: readonly Data[];
  /** Initial values by field. */
  readonly initial?: Readonly<Record<string, readonly Data[]>>;
}

type Keys = Readonly<Record<string, Schema<unknown>>>;
type Parsed<K extends Keys> = { [Key in keyof K]: SchemaType<K[Key]> };

/** All that `createProblem` needs to know of one equation. */
export interface Equation<R extends Keys = Keys, O extends Keys = Keys> {
  readonly name: string;
  readonly required: R;
  readonly optional: O;
  readonly conditions: readonly Condition['kind'][];
  /** The keys that can change without changing the operator. */
  readonly loadKeys: readonly string[];
  fields(dimension: number): FieldDescription[];
  build(input: Parsed<R> & Partial<Parsed<O>>, context: EquationContext): EquationParts;
}

export function defineEquation<R extends Keys, O extends Keys>(equation: Equation<R, O>): Equation {
  return equation as unknown as Equation;
}

export function scalarField(name: string, complex: boolean): FieldDescription {
  return { name, components: 1, vector: false, complex };
}

export function vectorField(name: string, components: number, complex: boolean): FieldDescription {
  return { name, components, vector: true, complex };
}
