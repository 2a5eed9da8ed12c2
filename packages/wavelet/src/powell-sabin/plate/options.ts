import { InputError } from '@undula/base';
import { type Schema, schema } from '@undula/core/method';

export const NAME = 'powell-sabin';

/** The options of `powellSabin`. */
export interface PowellSabinOptions {
  /**
   * 2 for Powell-Sabin quadratics, of order 2, or 3 to 7 for Clough-Tocher elements, of the order degree + 1. By default
   * 2, unless there is a tolerance to meet and no other option asks for quadratics.
   */
  readonly degree?: number;
  /**
   * Sparse elimination, or conjugate gradients with this preconditioner, which needs a three-direction mesh. By
   * default `multigrid` where the mesh and the material suit it, and otherwise `direct`.
   */
  readonly solver?: 'direct' | 'multigrid' | 'bpx' | 'wavelet' | 'hierarchical' | 'jacobi';
  /** Of the functions of a preconditioner: by the energies of the three at a vertex together (the default), or singly. */
  readonly scaling?: 'block' | 'diagonal';
  /** How triangles are cut into six. By default `medians` on a three-direction mesh, and otherwise `incenters`. */
  readonly split?: 'medians' | 'incenters';
}

export function needsLattice({ solver = 'direct', split }: PowellSabinOptions): boolean {
  return solver !== 'direct' || split === 'medians';
}

export function needsQuadratics(options: PowellSabinOptions): boolean {
  return needsLattice(options) || options.split !== undefined;
}

export function optionsSchemaOf(): Schema<PowellSabinOptions> {
  const optional = {
    degree: schema
      .integer({ atLeast: 2, atMost: 7 })
      .describe('2 for Powell-Sabin quadratics, more for Clough-Tocher elements'),
    solver: schema
      .choice('direct', 'multigrid', 'bpx', 'wavelet', 'hierarchical', 'jacobi')
      .describe('Elimination, or the preconditioner of conjugate gradients'),
    scaling: schema.choice('block', 'diagonal').describe('Of the functions of a preconditioner'),
    split: schema.choice('medians', 'incenters').describe('How triangles are cut into six'),
  };
  return schema.object({ optional }).map((options) => {
    const { solver = 'direct', scaling, split } = options;
    if ((options.degree ?? 2) > 2 && needsQuadratics(options)) {
      const fix = 'Leave out "solver" and "split", or give the degree 2.';
      throw new InputError('invalid-value', 'Degrees above 2 have one split, and are solved by elimination.', {
        path: ['degree'],
        fix,
      });
    }
    if (scaling && (solver === 'direct' || solver === 'multigrid')) {
      const fix = 'Choose the solver "bpx", "wavelet", "hierarchical" or "jacobi", or leave this out.';
      throw new InputError('invalid-value', 'This solver scales nothing.', { path: ['scaling'], fix });
    }
    if (split !== 'incenters' || solver === 'direct') return options;
    throw new InputError('invalid-value', `The solver "${solver}" needs the nested spaces of the split "medians".`, {
      path: ['split'],
      fix: 'Leave out one of the two.',
    });
  });
}
