import type { Complex } from '@undula/base';
import type { Formula } from '@undula/functions';

/** A JSON Schema, for editors. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A problem's `constants`, evaluated as far as they can be. */
export type Constants = Readonly<Record<string, number | Complex | Formula>>;

/** What formulas among the options may refer to. A problem is one. */
export interface SchemaContext {
  /** Names that a number written as a formula may use. */
  readonly constants: Constants;
}

const noConstants: SchemaContext = { constants: {} };

/** Checks one kind of input and describes it to editors. A failure is an `InputError` with the key's path. */
export class Schema<T> {
  constructor(
    private readonly read: (value: unknown, context: SchemaContext) => T,
    readonly json: JsonSchema,
  ) {}

  parse(value: unknown, context: SchemaContext = noConstants): T {
    return this.read(value, context);
  }

  describe(description: string): Schema<T> {
    return new Schema(this.read, { ...this.json, description });
  }

  /** Converts the checked value, or checks it further. */
  map<U>(convert: (value: T, context: SchemaContext) => U): Schema<U> {
    return new Schema((value, context) => convert(this.read(value, context), context), this.json);
  }
}

/** The type of what a schema parses to. */
export type SchemaType<S> = S extends Schema<infer T> ? T : never;
