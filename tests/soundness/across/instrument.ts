/** Rewrites a module so that each of its calls goes through a `Trace`. */
import ts from 'typescript';
import { isBranch, isCall, enclosingCall, type Call } from './calls.js';
import { contractOf } from './inputs.js';

export interface Instrumented {
  /** CommonJS, with `$trace` free. */
  readonly javascript: string;
  /** The calls, and the branches in their arguments, by the numbers that the trace is given. */
  readonly places: readonly ts.Node[];
}

export function instrument(file: ts.SourceFile): Instrumented {
  const places: ts.Node[] = [];
  const numbered = (node: ts.Node) => places.push(node) - 1;

  function rewrite(node: ts.Node): string {
    const text = isCall(node) ? traced(node) : withChildren(node);
    const { parent } = node;
    if (isBranch(node) && enclosingCall(node)?.arguments?.some(({ pos, end }) => pos <= node.pos && node.end <= end))
      return `($take(${numbered(node)}), ${text})`;
    if (ts.isForStatement(parent) && parent.condition === node) return `($trace.tick(), ${text})`;
    if (ts.isBlock(node) && ts.isFunctionLike(parent)) return `{${arrivals(parent)}${text.slice(1)}`;
    return text;
  }

  function withChildren(node: ts.Node): string {
    let [text, at] = ['', ts.isSourceFile(node) ? 0 : node.getStart()];
    ts.forEachChild(node, (child) => {
      text += file.text.slice(at, child.getStart()) + rewrite(child);
      at = child.end;
    });
    return text + file.text.slice(at, node.end);
  }

  function traced(call: Call): string {
    const callee = call.expression;
    const values = `($take) => [${call.arguments?.map(rewrite).join(', ') ?? ''}]`;
    if (ts.isNewExpression(call)) return `$trace.construct(${numbered(call)}, ${rewrite(callee)}, ${values})`;
    let target = () => `undefined, () => ${rewrite(callee)}`;
    if (ts.isPropertyAccessExpression(callee))
      target = () => `${rewrite(callee.expression)}, ($it) => $it.${callee.name.text}`;
    if (ts.isElementAccessExpression(callee))
      target = () => `${rewrite(callee.expression)}, ($it) => $it[${rewrite(callee.argumentExpression)}]`;
    return `$trace.call(${numbered(call)}, ${target()}, ${values})`;
  }

  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  return { javascript: ts.transpileModule(withChildren(file), { compilerOptions }).outputText, places };
}

/** A function with tags checks them itself, so that it does not matter how it was reached. */
function arrivals(callee: ts.SignatureDeclaration): string {
  const name = ts.getNameOfDeclaration(callee)?.getText();
  const checks = callee.parameters.map((parameter) => {
    const contract = contractOf(parameter);
    return contract ? `$trace.arrive('${name}', '${contract}', [${parameter.name.getText()}]);` : '';
  });
  return checks.join('');
}
