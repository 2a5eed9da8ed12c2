// The global matrix: cell matrices, Robin terms, and one more block for the Fourier modes on a DtN circle.
import { type Complex, complex, complexMultiply, complexScale, Phase, type WorkOptions } from '@undula/base';
import { type Condition, meshZones } from '@undula/core/method';
import { BlockPattern, DenseMatrix, multiply, SparseMatrix } from '@undula/linalg';
import { blocksOfCell, blocksOfEdge, type Discretisation, type EdgeSpace, isFixed } from './discretisation.js';
import { type Dtn, findDtn } from './dtn.js';
import { connect, type Edge, type EdgePoints, edgePoints } from './edges.js';
import { type Layout, mediumOf, type ScalarProblem } from './layout.js';
import { legendreAt, unitRule } from './legendre.js';
import { addScaled, ONE, zeros } from './vectors.js';

export interface Operator {
  readonly discretisation: Discretisation;
  readonly matrix: SparseMatrix;
  readonly dtn: Dtn | undefined;
  /** By edge: ∫ α L_a L_b. */
  readonly robinMasses: ReadonlyMap<number, DenseMatrix>;
  /** The cells of each part of the domain in which nothing fixes a constant. */
  readonly floating: readonly (readonly number[])[];
}

/** A trace of absorption, which keeps the coefficients of nearly dependent waves from amplifying rounding errors. */
const VERTEX_SHIFT = 1e-11;

/** α in q + αu = g at the points, complex. Undefined for the other conditions. */
export function robinValues(layout: Layout, edge: Edge, points: EdgePoints): Float64Array | undefined {
  const { condition, first } = edge;
  if (condition?.kind !== 'impedance' && condition?.kind !== 'robin') return undefined;
  const values = new Float64Array(2 * points.count);
  if (condition.kind !== 'robin') {
    const { a, k } = mediumOf(layout, first);
    const { re, im } = complexMultiply(complex(0, -1), complexMultiply(a, k));
    return values.map((_, at) => (at & 1 ? im : re));
  }
  const { list, ofCell } = meshZones(layout.mesh);
  const { re, im } = condition.coefficient.in(list[ofCell[first]]).evaluate(points);
  return values.map((_, at) => (at & 1 ? (im?.[at >> 1] ?? 0) : re[at >> 1]));
}

function robinMass(layout: Layout, edge: Edge, { terms }: EdgeSpace): DenseMatrix | undefined {
  const kind: Condition['kind'] | undefined = edge.condition?.kind;
  if (kind !== 'impedance' && kind !== 'robin') return undefined;
  const { nodes, weights } = unitRule(terms + 4);
  const points = edgePoints(layout.mesh, edge, nodes);
  const alpha = robinValues(layout, edge, points);
  if (!alpha?.some((part) => part !== 0)) return undefined;
  const [plain, weighted] = [DenseMatrix.real(terms, nodes.length), DenseMatrix.complex(terms, nodes.length)];
  for (let i = 0; i < nodes.length; i++) {
    const column = legendreAt(nodes[i], plain.data.subarray(i * terms, (i + 1) * terms));
    const weight = weights[i] * points.speeds[i];
    for (let a = 0; a < terms; a++)
      weighted.set(a, i, weight * column[a] * alpha[2 * i], weight * column[a] * alpha[2 * i + 1]);
  }
  return multiply(weighted, plain, { right: 'transpose' });
}

function floatingParts(layout: Layout, robinMasses: ReadonlyMap<number, DenseMatrix>): number[][] {
  if (layout.media.every(({ absK }) => absK > 0)) return [];
  const { edges, mesh } = layout;
  const parts = connect(mesh.cellCount, (join) => {
    for (const { first, second } of edges) if (second >= 0) join(first, second);
  });
  const held = new Set(parts.filter((_, cell) => mediumOf(layout, cell).absK > 0));
  edges.forEach(({ condition, first }, index) => {
    if (condition?.kind === 'dirichlet' || robinMasses.has(index)) held.add(parts[first]);
  });
  const loose = [...new Set(parts)].filter((part) => !held.has(part));
  return loose.map((part) => [...parts.keys()].filter((cell) => parts[cell] === part));
}

function patternOf(discretisation: Discretisation, dtn: Dtn | undefined): BlockPattern {
  const { layout, blockSizes, support } = discretisation;
  const { vertices, cellCount } = layout.mesh;
  const pairs: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) {
    const blocks = blocksOfCell(discretisation, cell);
    for (let i = 0; i < blocks.length; i++) {
      if (isFixed(discretisation, blocks[i])) continue;
      for (let j = 0; j < i; j++) if (!isFixed(discretisation, blocks[j])) pairs.push(blocks[i], blocks[j]);
    }
  }
  for (const edge of dtn?.analyses.keys() ?? [])
    for (const block of blocksOfEdge(discretisation, edge)) pairs.push(blockSizes.length, block);
  const coordinates = new Float64Array(2 * (blockSizes.length + (dtn ? 1 : 0)));
  if (support === 'vertex') coordinates.set(vertices);
  else {
    layout.edges.forEach(({ from, to }, index) => {
      for (let axis = 0; axis < 2; axis++)
        coordinates[2 * index + axis] = (vertices[2 * from + axis] + vertices[2 * to + axis]) / 2;
    });
  }
  if (dtn) coordinates.set(dtn.center, 2 * blockSizes.length);
  const sizes = dtn ? Int32Array.from([...blockSizes, dtn.symbols.length]) : blockSizes;
  return BlockPattern.fromEdges(sizes, pairs, { dimension: 2, coordinates });
}

class Assembler {
  private readonly blocks = new Map<number, DenseMatrix>();

  constructor(
    private readonly discretisation: Discretisation,
    private readonly matrix: SparseMatrix,
  ) {}

  /** Adds factor × local, whose rows and columns belong to these blocks. */
  add(rowBlocks: ArrayLike<number>, columnBlocks: ArrayLike<number>, local: DenseMatrix, factor: Complex = ONE): void {
    const { discretisation, matrix } = this;
    const { pattern } = matrix;
    const triangle = matrix.symmetry === 'symmetric' && rowBlocks === columnBlocks;
    for (let i = 0, row = 0; i < rowBlocks.length; row += pattern.blockSize(rowBlocks[i++])) {
      if (isFixed(discretisation, rowBlocks[i])) continue;
      const end = triangle ? i + 1 : columnBlocks.length;
      for (let j = 0, column = 0; j < end; column += pattern.blockSize(columnBlocks[j++])) {
        if (isFixed(discretisation, columnBlocks[j])) continue;
        const block = this.scratch(pattern.blockSize(rowBlocks[i]), pattern.blockSize(columnBlocks[j]));
        copyScaled(local, row, column, factor, block);
        matrix.addBlock(rowBlocks[i], columnBlocks[j], block);
      }
    }
  }

  addDiagonal(block: number, value: (i: number) => Complex): void {
    const size = this.matrix.pattern.blockSize(block);
    const diagonal = zeros(size, size, this.matrix.complex);
    for (let i = 0; i < size; i++) diagonal.set(i, i, value(i).re, value(i).im);
    this.matrix.addBlock(block, block, diagonal);
  }

  private scratch(rows: number, columns: number): DenseMatrix {
    const key = rows * 2 ** 15 + columns;
    let block = this.blocks.get(key);
    if (!block) {
      block = zeros(rows, columns, this.matrix.complex);
      this.blocks.set(key, block);
    }
    return block;
  }
}

function copyScaled(source: DenseMatrix, row: number, column: number, factor: Complex, block: DenseMatrix): void {
  const { data, complex: isComplex } = source;
  const { re, im } = factor;
  const step = isComplex ? 2 : 1;
  for (let j = 0, to = 0; j < block.columns; j++) {
    for (let i = 0, from = step * ((column + j) * source.rows + row); i < block.rows; i++, from += step) {
      const other = isComplex ? data[from + 1] : 0;
      block.data[to++] = re * data[from] - im * other;
      if (block.complex) block.data[to++] = re * other + im * data[from];
    }
  }
}

/** With y the modes of the trace: the edges get the flux Λy, and y has the equation Λ(y − Cu) = 0. */
function addDtn(assembler: Assembler, discretisation: Discretisation, { symbols, analyses, radius }: Dtn): void {
  const border = [discretisation.blockSizes.length];
  const weights = symbols.map((symbol) => complexScale(symbol, 2 * Math.PI * radius));
  const weighted = (modes: DenseMatrix): DenseMatrix => {
    const result = DenseMatrix.complex(modes.rows, modes.columns);
    const { data } = modes.toComplex();
    for (let at = 0; at < modes.rows * modes.columns; at++)
      addScaled(result.data, data.subarray(2 * at, 2 * at + 2), weights[at % modes.rows], at);
    return result;
  };
  assembler.addDiagonal(border[0], (j) => weights[j]);
  for (const [edge, analysis] of analyses) {
    const { functions } = discretisation.spaces[edge];
    const modes = functions ? multiply(analysis, functions) : analysis;
    const blocks = blocksOfEdge(discretisation, edge);
    assembler.add(border, blocks, weighted(modes), complex(-1));
    if (!discretisation.isSymmetric)
      assembler.add(blocks, border, weighted(modes.adjoint().transpose()).transpose(), complex(-1));
  }
}

export async function assemble(
  problem: ScalarProblem,
  discretisation: Discretisation,
  dtnModes: number | undefined,
  work: WorkOptions,
): Promise<Operator> {
  const phase = Phase.start('assembly', work);
  const { layout, spaces, elements, blockSizes, isSymmetric, support } = discretisation;
  const dtn = findDtn(problem, discretisation, dtnModes);
  const matrix = new SparseMatrix(patternOf(discretisation, dtn), {
    complex: problem.equation === 'helmholtz',
    symmetry: isSymmetric ? 'symmetric' : 'general',
  });
  const assembler = new Assembler(discretisation, matrix);
  for (let cell = 0; cell < elements.length; cell++) {
    const blocks = blocksOfCell(discretisation, cell);
    assembler.add(blocks, blocks, elements[cell].matrix, mediumOf(layout, cell).a);
    if (phase.due) await phase.report(cell / elements.length);
  }
  const robinMasses = new Map<number, DenseMatrix>();
  layout.edges.forEach((edge, index) => {
    const mass = robinMass(layout, edge, spaces[index]);
    if (!mass) return;
    robinMasses.set(index, mass);
    const { functions } = spaces[index];
    const blocks = blocksOfEdge(discretisation, index);
    assembler.add(
      blocks,
      blocks,
      functions ? multiply(functions, multiply(mass, functions), { left: 'adjoint' }) : mass,
    );
  });
  for (let block = 0; block < blockSizes.length; block++) {
    if (isFixed(discretisation, block)) assembler.addDiagonal(block, () => ONE);
    if (support === 'vertex')
      assembler.addDiagonal(block, () => complexMultiply(layout.media[0].a, complex(0, -VERTEX_SHIFT)));
  }
  if (dtn) addDtn(assembler, discretisation, dtn);
  const floating = floatingParts(layout, robinMasses);
  for (const cells of floating) {
    // A spring on one mean value. It carries no force, because the load is balanced.
    const stiffest = cells.reduce((a, b) => (mediumOf(layout, b).absA > mediumOf(layout, a).absA ? b : a));
    const { a } = mediumOf(layout, stiffest);
    assembler.addDiagonal(blocksOfCell(discretisation, stiffest)[0], (i) => (i === 0 ? a : complex(0)));
  }
  phase.finish();
  return { discretisation, matrix, dtn, robinMasses, floating };
}
