/** A name in a formula that varies from point to point. */
export type Variable = 'x' | 'y' | 'z' | 't' | 'r' | 'theta' | 'nx' | 'ny' | 'nz';
/** The variables that a formula can be differentiated in. */
export type Coordinate = 'x' | 'y' | 'z' | 't';

export const COORDINATES: readonly Coordinate[] = ['x', 'y', 'z', 't'];
export const VARIABLES: readonly Variable[] = ['x', 'y', 'z', 't', 'r', 'theta', 'nx', 'ny', 'nz'];

/** Analytic functions of one argument that are real on the whole real axis. */
const REAL_FUNCTIONS = [
  'exp',
  'expm1',
  'cbrt',
  'sin',
  'cos',
  'tan',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'erf',
  'erfc',
  'airyai',
  'airyaiprime',
  'airybi',
  'airybiprime',
] as const;
const CUT_FUNCTIONS = ['sqrt', 'log', 'log1p', 'log2', 'log10', 'asin', 'acos', 'acosh', 'atanh'] as const;
export const ANALYTIC_FUNCTIONS = [...REAL_FUNCTIONS, ...CUT_FUNCTIONS] as const;
export const CYLINDER_FUNCTIONS = ['besselj', 'bessely', 'hankel1', 'hankel2'] as const;
/** Constant between their jumps. Truth is 1 or 0, or NaN where an argument is NaN or not real. */
const STEP_FUNCTIONS = ['floor', 'sign', 'not', 'less', 'lessEqual', 'equal', 'and', 'or'] as const;

export type AnalyticFunction = (typeof ANALYTIC_FUNCTIONS)[number];
export type CylinderFunction = (typeof CYLINDER_FUNCTIONS)[number];
export type StepFunction = (typeof STEP_FUNCTIONS)[number];
/** `planar` is 1 at points without a z coordinate, and 0 otherwise. */
export type Leaf = Variable | 'rSquared' | 'planar' | 'constant';
export type Operation =
  | AnalyticFunction
  | CylinderFunction
  | StepFunction
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'negate'
  | 'pow'
  | 're'
  | 'im'
  | 'conj'
  | 'abs'
  | 'hypot'
  | 'atan2'
  | 'select'
  /** Σ numbers[j] args[2j] args[2j + 1] */
  | 'dot'
  /** J_ν(z) Γ(ν + 1) / (z/2)^ν as a function of args[0] = z², with ν = numbers[0] */
  | 'scaledBessel'
  /** args[0]: the one-sided slope of the norm args[1] at its zero, along the coordinate numbers[0] */
  | 'ray';

/** A formula is a list of these, in which arguments come before their use and the result is last. */
export interface Node {
  readonly op: Operation | Leaf;
  /** Positions in the list. */
  readonly args: readonly number[];
  /** Fixed parameters. A constant's are its real and imaginary part. */
  readonly numbers: readonly number[];
}

/** The positions of the two constants that every graph starts with. */
export const ZERO = 0;
export const ONE = 1;

function memberOf<Name extends string>(names: readonly Name[]): (name: string) => name is Name {
  const set = new Set<string>(names);
  return (name): name is Name => set.has(name);
}

export const isVariable = memberOf(VARIABLES);
export const isLeaf = memberOf<Leaf>([...VARIABLES, 'rSquared', 'planar', 'constant']);
export const isAnalytic = memberOf(ANALYTIC_FUNCTIONS);
export const isCylinder = memberOf(CYLINDER_FUNCTIONS);
export const isStep = memberOf(STEP_FUNCTIONS);
export const isAlwaysReal = memberOf([...STEP_FUNCTIONS, 're', 'im', 'abs', 'hypot', 'atan2']);
export const keepsReal = memberOf([
  ...REAL_FUNCTIONS,
  'add',
  'subtract',
  'multiply',
  'divide',
  'negate',
  'conj',
  'select',
  'dot',
  'scaledBessel',
  'ray',
]);
