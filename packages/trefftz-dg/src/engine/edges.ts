import { BlockPattern } from '@undula/linalg';
import type { Side } from './cell-space.js';
import type { Port } from './condensed-cell.js';
import { edgeModeSampler } from './edge-modes.js';
import type { PlainMatrix } from './jobs.js';
import type { ModalBorder } from './modal.js';
import type { TrefftzOperator } from './operator.js';
import type { Spaces } from './spaces.js';

export interface Edges {
  /** By cell. */
  readonly ports: readonly (readonly Port[])[];
  /** By cell: the blocks of the sparse matrix for its ports, and then the modal boundary's if it touches that. */
  readonly blocks: readonly (readonly number[])[];
  readonly pattern: BlockPattern;
}

/**
 * c = i makes the edge unknown the value, and a cell's problem a Dirichlet one, which resonates at round multiples of π.
 * Turning c by this angle makes it a Robin problem, whose resonances no user hits on purpose. A rectangle needs the same
 * turn on opposite sides, so it alternates from cell to cell.
 */
const DETUNING = 0.2113;

/** 1 and -1, as on a chessboard where the mesh allows. */
function alternatingSigns({ sides }: Spaces): Int8Array {
  const signs = new Int8Array(sides.length);
  for (let seed = 0; seed < sides.length; seed++) {
    if (signs[seed] !== 0) continue;
    signs[seed] = 1;
    const queue = [seed];
    for (const cell of queue) {
      for (const { face, sign } of sides[cell]) {
        const other = sign > 0 ? face.second : face.first;
        if (other < 0 || signs[other] !== 0) continue;
        signs[other] = -signs[cell];
        queue.push(other);
      }
    }
  }
  return signs;
}

export function numberEdges({ mesh, faces }: TrefftzOperator, spaces: Spaces, border: ModalBorder | undefined): Edges {
  const sample = edgeModeSampler();
  const modes = faces.map((face) => face.modes && sample(face.modes, face.rule.count, face.impedance.length));
  const sizes: number[] = [];
  const coordinates: number[] = [];
  const blockOf = faces.map(({ rule }, index) => {
    const samples = modes[index];
    if (!samples) return -1;
    const last = rule.coordinates.length - 2;
    coordinates.push(
      (rule.coordinates[0] + rule.coordinates[last]) / 2,
      (rule.coordinates[1] + rule.coordinates[last + 1]) / 2,
    );
    return sizes.push(samples.columns) - 1;
  });
  const signs = alternatingSigns(spaces);
  const angle = ({ face, sign }: Side): number => (face.modes?.mayResonate ? sign * signs[face.first] * DETUNING : 0);
  const ports = spaces.sides.map((sides) =>
    sides
      .filter(({ face }) => face.modes)
      .map((side) => ({ side, modes: modes[side.faceIndex] as PlainMatrix, angle: angle(side) })),
  );
  const pairs: number[] = [];
  const blocks = ports.map((own, cell) => {
    const list = own.map(({ side }) => blockOf[side.faceIndex]);
    if (spaces.sides[cell].some(({ faceIndex }) => border?.has(faceIndex))) list.push(sizes.length);
    for (let i = 0; i < list.length; i++) for (let j = 0; j < i; j++) pairs.push(list[i], list[j]);
    return list;
  });
  if (border) {
    sizes.push(border.size);
    coordinates.push(...mesh.lower);
  }
  return {
    ports,
    blocks,
    pattern: BlockPattern.fromEdges(sizes, pairs, { dimension: 2, coordinates: Float64Array.from(coordinates) }),
  };
}
