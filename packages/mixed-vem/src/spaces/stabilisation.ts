/** `diagonal` is (7.60) of Pichler's thesis, and `uniform` is (7.19). */
export type Stabilisation = 'diagonal' | 'uniform';

/** σ in (7.61). */
const SAFEGUARD = 1e-3;

/** The weight of one unknown, from its diagonal entry in the consistent part and the scale ν of (7.20). */
export function stabilisationWeight(kind: Stabilisation, diagonal: number, scale: number): number {
  return kind === 'uniform' ? scale : Math.max(diagonal, SAFEGUARD * scale);
}
