import { readdirSync, readFileSync } from 'node:fs';

const docs = new URL('..', import.meta.url);

function page(name) {
  const text = /^# (.*)/m.exec(readFileSync(new URL(`${name}.md`, docs), 'utf8'))[1];
  return { text, link: `/${name}` };
}

const folder = (name) => readdirSync(new URL(name, docs)).map((file) => `${name}/${file.replace(/\.md$/, '')}`);
const groups = {
  Start: ['index', 'choosing-a-method', 'gmsh-and-paraview', 'playground'],
  Use: [
    'problem-file',
    'formulas',
    'command-line',
    'library',
    'accuracy',
    'studies',
    'meshes',
    'mesh-files',
    'output',
    'limits',
  ],
  Methods: [...folder('methods'), 'diffusion-in-1d', 'dispersion'],
  Evidence: ['papers', 'benchmarks'],
  'Under the bonnet': ['threads', 'petsc', 'sparse-solver', 'linear-algebra', 'multilevel', 'spacetime-meshes'],
  Contribute: ['architecture', 'writing-a-method', 'releasing'],
};

/** The pages also link to files of the repository, which the site does not have. Those links go to the reference. */
function linksOutOfDocs(markdown) {
  markdown.core.ruler.push('links-out-of-docs', ({ tokens, env }) => {
    const above = '../'.repeat(env.relativePath?.split('/').length ?? 1);
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const target = token.type === 'link_open' ? token.attrGet('href') : undefined;
      if (!target?.startsWith(above)) continue;
      const name = /packages\/([\w-]+)\//.exec(target)?.[1];
      token.attrSet('href', name ? `/reference/modules/_undula_${name}.html` : '/architecture');
      if (name) token.attrSet('target', '_self');
    }
  });
}

export default {
  title: 'Undula',
  description: 'High-order PDE solvers for waves and rough media',
  ignoreDeadLinks: [/^\/reference\//],
  // Braces belong to formulas, as in e^{ikr}, and are no attributes.
  markdown: { config: linksOutOfDocs, attrs: { disable: true } },
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/' },
      { text: 'Reference', link: '/reference/index.html', target: '_self' },
    ],
    sidebar: Object.entries(groups).map(([text, names]) => ({ text, items: names.map(page) })),
    search: { provider: 'local' },
    outline: 2,
  },
};
