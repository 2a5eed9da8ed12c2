// V8 moves invariant work out of a WebAssembly loop only if the loop tests its condition at the bottom. This compiler
// transform gives `for` loops that form, so that the kernels can be written plainly.
import { Node, NodeKind } from 'assemblyscript';

/** `for (start; test; step) body` becomes `{ start; if (test) do body while ((step, test)); }`. */
function rotated({ initializer, condition, incrementor, body, range }) {
  const test = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const guarded = Node.createIfStatement(condition, Node.createDoStatement(body, test, range), null, range);
  return Node.createBlockStatement(initializer ? [initializer, guarded] : [guarded], range);
}

function visit(statement) {
  if (statement.statements) statement.statements = statement.statements.map(visit);
  for (const key of ['body', 'ifTrue', 'ifFalse']) {
    if (statement[key]) statement[key] = visit(statement[key]);
  }
  return statement.kind === NodeKind.For && statement.condition ? rotated(statement) : statement;
}

export const rotateLoops = {
  afterParse(parser) {
    for (const source of parser.sources) if (!source.isLibrary) visit(source);
  },
};
