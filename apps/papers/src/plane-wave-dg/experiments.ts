// The paper's own experiments. Its time factor is e^{+iωt}, so its impedance condition is our Robin one with +ik.
import { box, type HelmholtzProblem, helmholtz, type MeshSettings, solve } from '@undula/core';
import { discScattering } from '@undula/testing';
import { type PlaneWaveDGOptions, planeWaveDG } from '@undula/trefftz-dg';
import type { Comparison, Table } from '../paper.js';
import { polarMesh } from './polar-mesh.js';

type Flux = Extract<PlaneWaveDGOptions['flux'], string>;

export const triangles = (cells: number): MeshSettings => ({ cells, shape: 'simplex' });

export async function errorOf(
  problem: HelmholtzProblem,
  mesh: MeshSettings | undefined,
  options: PlaneWaveDGOptions,
): Promise<number> {
  return (await solve(problem, { mesh, method: planeWaveDG(options) })).errors().relativeL2;
}

function onSquare(k: number, waveOfSolution: number): HelmholtzProblem {
  return helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber: k,
    exact: `hankel1(0, ${waveOfSolution}*hypot(x + 0.25, y))`,
    source: k === waveOfSolution ? 0 : 'exact',
    boundary: { default: { robin: { coefficient: `${k}*i`, value: 'exact' } } },
  });
}

async function* byFlux(problem: HelmholtzProblem, figures: readonly [Flux, number[]][]): AsyncIterable<Comparison> {
  for (const [flux, references] of figures) {
    for (const [i, n] of [4, 8, 16].entries()) {
      const ours = await errorOf(problem, triangles(n), { flux, directions: 5, sourceDegree: false });
      yield { label: `${flux}, n = ${n}`, ours, reference: references[i], withinFactor: 1.01 };
    }
  }
}

const first: Table = {
  title: 'Experiment 1: relative L2 error of a cylindrical wave, k = 4, five waves on n by n triangles',
  origin: 'independent prototype',
  rows: () =>
    byFlux(onSquare(4, 4), [
      ['uwvf', [1.305e-2, 2.097e-3, 2.958e-4]],
      ['pwdg0', [6.268e-3, 7.751e-4, 9.774e-5]],
      ['pwdg1', [5.658e-3, 7.264e-4, 9.015e-5]],
      ['pwdg2', [6.573e-3, 7.278e-4, 8.302e-5]],
    ]),
};

const second: Table = {
  title: 'Experiment 2: the field scattered by a soft disc, k = 2, n rings of 8n sectors',
  origin: 'independent prototype',
  async *rows() {
    const { total } = discScattering(2, 'soft');
    // (7.3) is the conjugate of our scattered field for the opposite direction.
    const exact = ({ x, y }: { x: number; y: number }): { re: number; im: number } => {
      const { re, im } = total({ x: -x, y });
      return { re: re - Math.cos(2 * x), im: -im - Math.sin(2 * x) };
    };
    const impedanceData = ({ x, y }: { x: number; y: number }): { re: number; im: number } => {
      const at = (factor: number): { re: number; im: number } => exact({ x: factor * x, y: factor * y });
      const [inward, here, outward] = [at(1 - 1e-5), at(1), at(1 + 1e-5)];
      return { re: (outward.re - inward.re) / 6e-5 - 2 * here.im, im: (outward.im - inward.im) / 6e-5 + 2 * here.re };
    };
    const boundary = {
      inner: { dirichlet: '-exp(2*i*x)' },
      outer: { robin: { coefficient: '2*i', value: impedanceData } },
    };
    for (const [flux, references] of [
      ['uwvf', [6.1e-2, 9.6e-3, 1.4e-3]],
      ['pwdg2', [8.7e-2, 8.8e-3, 7.9e-4]],
    ] as const) {
      for (const [i, n] of [2, 4, 8].entries()) {
        const domain = polarMesh(
          Array.from({ length: n + 1 }, (_, ring) => 1 + (2 * ring) / n),
          8 * n,
        );
        const ours = await errorOf(helmholtz({ domain, wavenumber: 2, exact, boundary }), undefined, {
          flux,
          directions: 5,
        });
        yield { label: `${flux}, n = ${n}`, ours, reference: references[i], withinFactor: 1.1 };
      }
    }
  },
};

const third: Table = {
  title: "Experiment 3: a volume source, by the paper's scheme",
  origin: 'independent prototype',
  rows: () =>
    byFlux(onSquare(4, 2), [
      ['uwvf', [1.169e-1, 5.592e-2, 2.759e-2]],
      ['pwdg0', [2.329e-2, 5.972e-3, 1.512e-3]],
      ['pwdg2', [3.824e-2, 9.415e-3, 2.354e-3]],
    ]),
};

const particular: Table = {
  title: 'Experiment 3 at k = 32 on 6 by 6 triangles, with particular solutions of degree s',
  origin: 'independent prototype',
  async *rows() {
    for (const [s, p, reference] of [
      [false, 13, 0.79],
      [2, 9, 4.4e-2],
      [4, 13, 6.3e-4],
      [6, 17, 5.6e-6],
      [8, 21, 3.9e-8],
    ] as const) {
      const ours = await errorOf(onSquare(32, 16), triangles(6), { flux: 'uwvf', directions: p, sourceDegree: s });
      yield {
        label: `${s ? `s = ${s}` : 'none'}, ${p} waves`,
        ours,
        reference,
        withinFactor: 1.1,
        smallerIsFine: s !== false,
      };
    }
  },
};

export const experiments: Record<string, Table> = {
  'experiment-1': first,
  'experiment-2': second,
  'experiment-3': third,
  sources: particular,
};
