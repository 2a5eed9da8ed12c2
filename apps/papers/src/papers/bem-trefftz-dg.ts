import { solve } from '@undula/core';
import { type BemTrefftzDGOptions, bemTrefftzDG } from '@undula/trefftz-dg';
import { ductWaves, interiorPenaltyDG } from '@undula/trefftz-dg/bem-trefftz-dg';
import {
  evanescentDuct,
  layeredDuct,
  layeredSolution,
  longDuct,
  nodalError,
  travelling,
} from '../bem-trefftz-dg/ducts.js';
import type { Paper, Table } from '../paper.js';

const OTHER_MESH = "the paper's mesh is not given";

async function ductError(
  length: number,
  options: BemTrefftzDGOptions & { degree: number; panels: number },
): Promise<number> {
  const u = await solve(longDuct(length), { method: bemTrefftzDG(options), mesh: { cells: [length, 2] } });
  return nodalError(u, travelling, options.degree * options.panels);
}

const layered: Table = {
  title: 'A layered duct: Err in per cent',
  origin: 'independent prototype',
  async *rows() {
    for (const [index, figures] of [
      [2, [0.47, 0.065, 0.0038]],
      [1.7, [0.4, 0.048, 0.0026]],
    ] as const) {
      for (const [i, [degree, panels]] of [
        [1, 16],
        [2, 8],
        [4, 4],
      ].entries()) {
        const u = await solve(layeredDuct(index), { method: bemTrefftzDG({ degree, panels }) });
        yield {
          label: `index ${index}, m = ${degree}, Nh = ${panels}`,
          ours: nodalError(u, layeredSolution(index), 16),
          reference: figures[i],
          withinFactor: 1.2,
          remark: 'ours is the smaller error',
        };
      }
    }
  },
};

const coefficients: Table = {
  title: 'The transparent layer with m = 1 and Nh = 16: errors in per cent',
  origin: 'published',
  async *rows() {
    const u = await solve(layeredDuct(2), { method: bemTrefftzDG({ degree: 1, panels: 16 }) });
    const [before, behind] = [ductWaves(u, 2.25), ductWaves(u, 8.25)];
    const bound = { withinFactor: 2, smallerIsFine: true, remark: OTHER_MESH };
    yield { label: 'Err', ours: nodalError(u, layeredSolution(2), 16), reference: 0.4, ...bound };
    yield {
      label: '|T|',
      ours: 100 * Math.abs(Math.hypot(behind.forward.re, behind.forward.im) - 1),
      reference: 0.06,
      ...bound,
    };
    yield { label: 'R', ours: 100 * Math.hypot(before.backward.re, before.backward.im), reference: 0.3, ...bound };
  },
};

const evanescent: Table = {
  title: 'Table 1: an evanescent mode on 280 triangles, Err in per cent',
  origin: 'published',
  async *rows() {
    for (const [degree, reference] of [
      [1, 0.35],
      [2, 0.03],
      [3, 0.01],
      [4, 0.0008],
    ]) {
      const u = await solve(evanescentDuct(), {
        method: bemTrefftzDG({ degree, panels: 12 / degree }),
        mesh: { cells: [28, 5], shape: 'simplex' },
      });
      const ours = nodalError(
        u,
        (x, y) => ({ re: Math.cos(2 * Math.PI * y) * Math.exp(-Math.sqrt(3) * Math.PI * x), im: 0 }),
        12,
      );
      yield { label: `m = ${degree}`, ours, reference, withinFactor: 2, remark: OTHER_MESH };
    }
  },
};

/** The degree, the nodes per wavelength, and the published Err, slope and Err of the baseline. */
const LONG_DUCT = [
  [2, 12, 22, 4.3e-2, undefined],
  [2, 16, 5.6, 1.1e-2, 67],
  [2, 24, 0.8, 1.5e-3, 13],
  [3, 12, 1.6, 3e-3, 19],
  [3, 18, 0.1, 1e-4, 1.7],
  [3, 24, 0.02, undefined, 0.3],
  [4, 8, 10.4, 2e-2, 1.8],
  [4, 16, 0.02, undefined, 0.17],
  [4, 24, 0.004, undefined, 0.007],
] as const;

const long: Table = {
  title: 'Table 2: a duct of 500 wavelengths, Err in per cent and its least-squares slope per wavelength',
  origin: 'published',
  async *rows() {
    for (const [degree, nodes, reference, slope] of LONG_DUCT) {
      const waves = slope ? [100, 200, 300, 400, 500] : [500];
      const errors: number[] = [];
      for (const count of waves) errors.push(await ductError(2 * count, { degree, panels: nodes / (2 * degree) }));
      const label = `m = ${degree}, ${nodes} nodes per wavelength`;
      yield { label, ours: errors[errors.length - 1], reference, withinFactor: reference < 0.05 ? 1.6 : 1.1 };
      const ours = waves.reduce((total, count, i) => total + (count - 300) * errors[i], 0) / 1e5;
      if (slope)
        yield {
          label: `${label}: slope`,
          ours,
          reference: slope,
          withinFactor: 1.2,
          remark: "the paper's lengths are not given",
        };
    }
  },
};

const baseline: Table = {
  title: 'Table 2: the same duct by interior-penalty DG on triangles',
  origin: 'published',
  async *rows() {
    for (const [degree, nodes, , , reference] of LONG_DUCT) {
      if (!reference) continue;
      const perUnit = nodes / (2 * degree);
      const u = await solve(longDuct(1000), {
        method: interiorPenaltyDG({ degree }),
        mesh: { cells: [1000 * perUnit, 2 * perUnit], shape: 'simplex' },
      });
      const remark = "the paper's penalty and mesh are not given";
      yield {
        label: `m = ${degree}, ${nodes} nodes per wavelength`,
        ours: nodalError(u, travelling, degree),
        reference,
        withinFactor: 2,
        remark,
      };
    }
  },
};

const parameters: Table = {
  title: 'The parameters, on a duct of 100 wavelengths: Err in per cent',
  origin: 'independent prototype',
  async *rows() {
    const cases: [Parameters<typeof ductError>[1], number][] = [
      ...[
        [1, 0.122],
        [2, 0.029],
        [4, 0.017],
      ].map(([fluxRefinement, error]): (typeof cases)[number] => [{ degree: 4, panels: 2, fluxRefinement }, error]),
      ...[
        [1e2, 1e2, 0.37],
        [1e7, 1e7, 0.37],
        [1e6, 0, 0.37],
        [1, 1, 1.08],
      ].map(([alpha, beta, error]): (typeof cases)[number] => [{ degree: 3, panels: 2, alpha, beta }, error]),
      [{ degree: 1, panels: 6 }, 28],
      [{ degree: 1, panels: 12 }, 3.4],
    ];
    for (const [options, reference] of cases)
      yield {
        label: Object.entries(options).flat().join(' '),
        ours: await ductError(200, options),
        reference,
        withinFactor: 1.2,
      };
  },
};

export default {
  citation:
    'Barucq, Bendali, Fares, Mattesi and Tordeux, "A symmetric Trefftz-DG formulation based on a local boundary element method for the solution of the Helmholtz equation", 2017',
  tables: { layered, coefficients, evanescent, 'long-duct': long, baseline, parameters },
} satisfies Paper;
