/** The analysis assumes that `+`, `-` and `*` on values declared `@integer` or `@finite` do not overflow. */
import ts from 'typescript';

const { SyntaxKind: Kind, factory } = ts;
const OPERATORS = new Map([
  [Kind.PlusToken, '+'],
  [Kind.MinusToken, '-'],
  [Kind.AsteriskToken, '*'],
  [Kind.PlusEqualsToken, '+'],
  [Kind.MinusEqualsToken, '-'],
  [Kind.AsteriskEqualsToken, '*'],
]);

const CHECKED = `const $checked = (operator, a, b) => {
  const result = operator === '+' ? a + b : operator === '-' ? a - b : a * b;
  if (Number.isFinite(a) && Number.isFinite(b) && !Number.isFinite(result)) for (;;) $tick();
  return result;
};`;

/** Whether a program has a parameter that the assumption covers. Any other must be right about overflow too. */
export const mayAssumeNoOverflow = (typescript: string) =>
  /@(?:integer|finite)(?: @nonnegative)? \*\//.test(typescript);

/** The same program, whose run ends at the first overflow. */
export function endingAtOverflow(javascript: string): string {
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => {
    const visit = (original: ts.Node): ts.Node => {
      const node = ts.visitEachChild(original, visit, context);
      const operator = ts.isBinaryExpression(node) ? OPERATORS.get(node.operatorToken.kind) : undefined;
      if (!ts.isBinaryExpression(node) || !operator) return node;
      const operands = [factory.createStringLiteral(operator), node.left, node.right];
      const call = factory.createCallExpression(factory.createIdentifier('$checked'), undefined, operands);
      if (node.operatorToken.kind < Kind.FirstAssignment) return call;
      // The key of an element may have effects, and must not be evaluated twice.
      return ts.isElementAccessExpression(node.left) ? node : factory.createAssignment(node.left, call);
    };
    return (file) => ts.visitEachChild(file, visit, context);
  };
  const file = ts.createSourceFile('program.js', javascript, ts.ScriptTarget.Latest, true);
  return CHECKED + ts.createPrinter().printFile(ts.transform(file, [transformer]).transformed[0] ?? file);
}
