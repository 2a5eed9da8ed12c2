import type { Evaluation } from '@undula/core/method';
import { cellQuadrature } from '@undula/mesh';
import { extent, joinPoints } from '../engine/geometry.js';
import { faceResidual } from '../engine/residuals.js';
import type { CellWaves } from '../engine/system.js';
import type { WaveOperator } from './faces.js';
import { localWavenumber } from './fluxes.js';
import { mediumOf } from './layout.js';
import type { Corner } from './resolution/data-jumps.js';

/** The first field of a solution. */
export interface WaveField {
  evaluate(evaluation: Omit<Evaluation, 'field'>): { re: Float64Array; im: Float64Array };
}

export interface Indicators {
  /** By cell: its share of the relative L2 error, as far as the residuals tell. They add up in squares. */
  readonly cells: Float64Array;
  /** By cell: the part of that which is due to the volume source. */
  readonly fromSource: Float64Array;
  readonly total: number;
  /** The part of the total that is due to a resonance nearby. */
  readonly fromResonance: number;
}

function meanSquare({ mesh }: WaveOperator, field: WaveField): number {
  const rules = Array.from({ length: mesh.cellCount }, (_, cell) => cellQuadrature(mesh, cell, 2));
  const points = joinPoints(rules);
  const cells = new Int32Array(points.count);
  for (let cell = 0, end = 0; cell < rules.length; cell++) cells.fill(cell, end, (end += rules[cell].count));
  const { re, im } = field.evaluate({ points, cells, gradient: false });
  const components = re.length / cells.length;
  let [total, at] = [0, 0];
  for (const { weights } of rules)
    for (const weight of weights) for (let c = 0; c < components; c++) total += weight * (re[at] ** 2 + im[at++] ** 2);
  return total / mesh.measure;
}

/**
 * The residuals shift a resonance by their squares over |x|², and the solution x for the load b is about |b|/|x| from
 * it. That changes the solution by the sum of the squares over |b|, however small they are beside x. One factor of
 * a square is the residual of the resonant mode, which stays within `dualBounds` even where the data jump.
 */
function resonanceErrors(
  { faces }: WaveOperator,
  { norm, loadNorm }: CellWaves,
  squares: Float64Array,
  meanSquare: number,
  dualBounds: Float64Array,
): Float64Array {
  const weight = faces.reduce(
    (total, { rule, impedance }) => total + impedance[0] * rule.weights.reduce((a, b) => a + b),
    0,
  );
  const size = Math.max(norm, Math.sqrt(meanSquare * weight));
  return squares.map((squared, cell) =>
    loadNorm > 0 ? Math.min(squared / size, Math.sqrt(squared) * dualBounds[cell]) / loadNorm : 0,
  );
}

/**
 * A residual causes an error in its own cell, in a layer of width 1/κ along the face (κ is the local wavenumber), and
 * radiates an error into the whole domain. By duality the second is the product of the residual's energy norm and that
 * of the dual solution, which is taken to be no worse. At a singular corner it is the larger of the two.
 */
export function errorIndicators(
  operator: WaveOperator,
  field: WaveField,
  waves: CellWaves,
  sourceRemainders: Float64Array,
  corners: readonly Corner[],
): Indicators {
  const { mesh, faces, layout, degrees } = operator;
  const kappa = Float64Array.from(degrees, (_, cell) => localWavenumber(layout, degrees, cell));
  const fromSource = sourceRemainders.map(
    (remainder, cell) => remainder / (mediumOf(layout, cell).absA * kappa[cell] ** 2),
  );
  const local = fromSource.map((error) => error ** 2);
  const energy = local.map((squared, cell) => squared * kappa[cell] ** 2);
  const inFluxNorm = new Float64Array(mesh.cellCount);
  faces.forEach((face, index) => {
    const cells = face.second < 0 ? [face.first] : [face.first, face.second];
    const eta = Math.min(...face.impedance);
    const balance =
      cells.reduce((total, cell) => total + mediumOf(layout, cell).absA * kappa[cell], 0) / (cells.length * eta);
    const { value, flux } = faceResidual(face, waves.misfits[index], waves.incoming.get(index), balance);
    const squared = (value + flux / balance ** 2) / (eta * cells.length);
    for (const cell of cells) {
      local[cell] += squared / kappa[cell];
      energy[cell] += squared * kappa[cell];
      inFluxNorm[cell] += (value + flux) / cells.length;
    }
  });

  const size = meanSquare(operator, field) || 1;
  const length = extent(mesh);
  const exponents = new Float64Array(mesh.cellCount).fill(1);
  for (const { cells, exponent } of corners.filter(({ ofData }) => !ofData))
    for (const cell of cells) exponents[cell] = Math.min(exponents[cell], exponent);
  const wavesAcross = (cell: number): number => Math.max(1, mediumOf(layout, cell).absK * length);
  const dualBounds = exponents.map(
    (exponent, cell) => ((wavesAcross(cell) * layout.radii[cell]) / length) ** (exponent + mesh.dimension / 2 - 1),
  );
  const radiated = energy.map((value, cell) => {
    const waveCount = wavesAcross(cell);
    const relative = (0.2 * value) / (size * length ** (mesh.dimension - 2) * waveCount ** ((3 - mesh.dimension) / 2));
    return Math.sqrt(relative) * Math.min(Math.sqrt(relative), dualBounds[cell]);
  });
  const totalRadiated = radiated.reduce((a, b) => a + b);
  const resonant = resonanceErrors(operator, waves, inFluxNorm, size, dualBounds);
  const fromResonance = resonant.reduce((a, b) => a + b);
  const cells = local.map((squared, cell) =>
    Math.sqrt(squared / (size * mesh.measure) + radiated[cell] * totalRadiated + resonant[cell] * fromResonance),
  );
  return {
    cells,
    fromResonance,
    fromSource: fromSource.map((error) => error / Math.sqrt(size * mesh.measure)),
    total: Math.sqrt(cells.reduce((total, value) => total + value * value, 0)),
  };
}
