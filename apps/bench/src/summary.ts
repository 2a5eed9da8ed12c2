// The "Summary" of docs/benchmarks.md, which follows from the cases below it.
import { spawnSync } from 'node:child_process';
import { globSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { workspacePath } from './peer.js';

/** Each peer's Debian package. */
const PEERS = {
  FEniCSx: 'python3-dolfinx',
  FreeFEM: 'freefem++',
  SciPy: 'python3-scipy',
  MUMPS: 'libmumps-[0-9]*',
  OpenBLAS: 'libopenblas0*',
  Chromium: 'chromium',
};

/** Such as "AMD EPYC, 2 cores, Node 26.1.0, SciPy 1.10.1". */
export function describeMachine(): string {
  const versions = Object.entries(PEERS).flatMap(([name, debianPackage]) => {
    const { stdout } = spawnSync('dpkg-query', ['--show', debianPackage], { encoding: 'utf8' });
    const version = /\t(?:\d+:)?([\d.]+)/.exec(stdout ?? '')?.[1];
    return version ? [`${name} ${version}`] : [];
  });
  return [cpus()[0]?.model.trim(), `${cpus().length} cores`, `Node ${process.versions.node}`, ...versions].join(', ');
}

/** A warning where Debian's peers would run on the reference BLAS, which is several times slower than they can be. */
export function blasWarnings(): string[] {
  const isSlow = globSync('/usr/lib/*-linux-gnu*/libblas.so.3').some((path) => realpathSync(path).includes('/blas/'));
  const warning = 'The peers run on the reference BLAS, so ratios flatter us. On Debian: apt-get install libopenblas0';
  return isSlow ? [warning] : [];
}

/** Rewrites the summary, and drops the sections of cases that no longer exist. */
export function writeSummary(exists: (name: string) => boolean): void {
  const path = workspacePath('docs/benchmarks.md');
  const [top, cases] = readFileSync(path, 'utf8').split(/^## Cases\n/m);
  const title = (section: string): string => section.split('\n')[0];
  const sections = cases
    .split(/^### /m)
    .map((section) => section.trim())
    .filter((section) => exists(title(section)));
  const missed = sections.flatMap((section) =>
    section
      .split('\n')
      .filter((row) => row.includes('| **missed**: '))
      .map((row) => `| ${title(section)} ${row.replace('**missed**: ', '')}`),
  );
  const met = sections.join('\n').split('| met: ').length - 1;
  const summary = [
    '## Summary',
    `Last recorded on ${describeMachine()}.`,
    ...blasWarnings(),
    `${met} of ${met + missed.length} targets are met.${missed.length > 0 ? ' These are missed:' : ''}`,
    ...(missed.length > 0 ? [['| Case | Figure | Value | Target |', '|---|---|---|---|', ...missed].join('\n')] : []),
  ];
  const parts = [top.split(/^## Summary\n/m)[0].trim(), ...summary, '## Cases'];
  writeFileSync(path, `${[...parts, ...sections.map((section) => `### ${section}`)].join('\n\n')}\n`);
}
