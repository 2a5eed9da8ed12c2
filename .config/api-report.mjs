// Writes packages/*/api-report.md: every public declaration, without comments. `--check` compares instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { findPackages, reexported, root, takenFromMethods } from './workspace.mjs';

const packages = findPackages();
const program = declarationProgram(packages.flatMap(({ entries }) => entries.map(({ source }) => source)));
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function packageOf(file) {
  const [group, name, folder] = relative(root, file).split(sep);
  return group === 'packages' && folder === 'src' ? name : undefined;
}

/** The sources with each file replaced by its declarations: no bodies, and inferred types written out. */
function declarationProgram(sources) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const options = { ...parsed.options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const roots = [...sources, ...parsed.fileNames.filter((file) => file.endsWith('.d.ts'))];
  const full = ts.createProgram(roots, options);
  const texts = new Map();
  for (const file of full.getSourceFiles()) {
    if (packageOf(file.fileName)) full.emit(file, (_name, text) => texts.set(resolve(file.fileName), text));
  }
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) =>
    texts.has(resolve(name)) ? ts.createSourceFile(name, texts.get(resolve(name)), version) : full.getSourceFile(name);
  return ts.createProgram(roots, options, host);
}

const byName = (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const ownerOf = (symbol) => symbol.declarations?.[0] && packageOf(symbol.declarations[0].getSourceFile().fileName);
const isNamespace = (symbol) => symbol.declarations?.some(ts.isSourceFile);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

function exportsOf(module, prefix = '') {
  return checker
    .getExportsOfModule(module)
    .toSorted(byName)
    .flatMap((alias) => {
      const [name, symbol] = [prefix + alias.name, original(alias)];
      const typeOnly = alias.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      return isNamespace(symbol) ? exportsOf(symbol, `${name}.`) : [{ name, symbol, typeOnly }];
    });
}

function entryExports({ source }) {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`${relative(root, source)} is named in "exports", and does not exist.`);
  const module = checker.getSymbolAtLocation(file);
  return module ? exportsOf(module) : [];
}

/** The top-level declarations of the workspace that the declaration of `symbol` mentions. */
function mentionedBy(symbol) {
  const found = [];
  const visit = (node) => {
    const alias = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const target = alias && original(alias);
    if (target && ownerOf(target) && !isNamespace(target)) {
      if (ts.isSourceFile(statementOf(target.declarations[0]).parent)) found.push(target);
    }
    ts.forEachChild(node, visit);
  };
  symbol.declarations.forEach(visit);
  return found;
}

function print(symbol) {
  return symbol.declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ +(#private|private (?!constructor).*);\n/gm, '')
    .replace(/import\(["'][^"']+["']\)\./g, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

const exported = new Map(packages.map(({ name, entries }) => [name, entries.map(entryExports)]));
const symbolsOf = (name) => (exported.get(name) ?? []).flat().map(({ symbol }) => symbol);
const isPublicInOwner = (symbol) => symbolsOf(ownerOf(symbol)).includes(symbol);

function report({ name, manifest, entries }) {
  const printed = new Set();
  const describe = ({ name: exportedName, symbol, typeOnly }) => {
    const owner = ownerOf(symbol);
    const label = typeOnly && symbol.flags & ts.SymbolFlags.Value ? `type ${exportedName}` : exportedName;
    if (!owner) return `// ${label}: from a dependency`;
    if (owner !== name && isPublicInOwner(symbol)) return `// ${label}: from @undula/${owner}`;
    if (printed.has(symbol)) return `// ${label}: ${symbol.name}, above`;
    printed.add(symbol);
    return (label === symbol.name ? '' : `// exported as ${label}\n`) + print(symbol);
  };
  const section = (title, parts) => `## ${title}\n\n\`\`\`ts\n${parts.join('\n\n')}\n\`\`\`\n`;
  const sections = entries.map(({ specifier }, index) => section(specifier, exported.get(name)[index].map(describe)));

  const reached = new Set(printed);
  for (const symbol of reached) {
    for (const other of mentionedBy(symbol)) if (!isPublicInOwner(other)) reached.add(other);
  }
  const hidden = [...reached].filter((symbol) => !printed.has(symbol)).sort(byName);
  if (hidden.length > 0) sections.push(section('Reachable, but not exported', hidden.map(print)));
  return [`# Public API of ${manifest.name}\n\nWritten by \`npm run api\`.\n`, ...sections].join('\n');
}

function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

for (const item of packages) {
  const path = join(item.folder, 'api-report.md');
  const [before, now] = [existsSync(path) ? readFileSync(path, 'utf8') : '', report(item)];
  if (before === now) continue;
  if (!process.argv.includes('--check')) {
    writeFileSync(path, now);
    console.log(`Wrote ${relative(root, path)}`);
    continue;
  }
  const onlyIn = (a, b, sign) => a.split('\n').flatMap((line) => (b.includes(`${line}\n`) ? [] : `${sign} ${line}`));
  complain([...onlyIn(before, now, '-').slice(0, 20), ...onlyIn(now, before, '+').slice(0, 20)].join('\n'));
  complain(`The API of ${item.manifest.name} differs from its report. If that is meant, run "npm run api".\n`);
}

// `export *` drops a name without a word when two packages give it different meanings.
const meanings = new Map();
for (const from of reexported) {
  for (const { name, symbol } of exported.get(from)?.[0] ?? []) {
    if (Object.values(takenFromMethods).flat().includes(name)) continue;
    const first = meanings.get(name) ?? { from, symbol };
    if (first.symbol !== symbol) complain(`${first.from} and ${from} both export "${name}", which clashes in undula.`);
    meanings.set(name, first);
  }
}
