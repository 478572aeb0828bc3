// A bundler drops an unused declaration only if it knows that making the value has no effect. None of ours has one.
import ts from "typescript";

const PURE = "/*#__PURE__*/";

/** Whether every bundler can see for itself that the expression has no effect. */
function isPlain(node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlain);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isPlain);
  if (ts.isPropertyAssignment(node))
    return !ts.isComputedPropertyName(node.name) && isPlain(node.initializer);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  return (
    ts.isLiteralExpression(node) ||
    ts.isIdentifier(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassExpression(node) ||
    ts.isShorthandPropertyAssignment(node)
  );
}

const isPlainCall = (node: ts.Node): boolean =>
  (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
  ts.isIdentifier(node.expression) &&
  (node.arguments ?? ts.factory.createNodeArray()).every(isPlain);

/** Marks the value of every variable at the top of a bundle as free of effects. */
export function withPureDeclarations(code: string): string {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest);
  const values = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .flatMap(({ initializer }) => initializer ?? [])
    .filter((value) => !isPlain(value));
  return values.reduceRight((text, value) => {
    const own = text.slice(value.getStart(file), value.end);
    const call = isPlainCall(value) ? own : `(()=>${own.startsWith("{") ? `(${own})` : own})()`;
    return text.slice(0, value.getStart(file)) + PURE + call + text.slice(value.end);
  }, code);
}
