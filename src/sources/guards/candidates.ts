/** Finds what a callee could be from names alone. To know what it is takes types, which cost far more. */
import ts from 'typescript';
import { memoize, remember, rememberAcyclic } from '../../program/memo.js';
import { membersNamed } from '../../program/outline.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, isCall, lastName, unwrap } from '../../program/syntax.js';
import { subjectOf } from '../subjects.js';
import { firstValueOf } from './callees.js';
import { calleeOf, type Handover } from './handovers.js';

type Signatures = readonly ts.SignatureDeclaration[];

class Candidates {
  readonly #project: Project;
  readonly #known = new Map<ts.Symbol | string, Signatures>();

  constructor(project: Project) {
    this.#project = project;
  }

  ofExpression(expression: ts.Expression): Signatures {
    const { checker, program } = this.#project;
    const node = unwrap(expression);
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return this.#ofDeclaration(node);
    if (node.kind === ts.SyntaxKind.SuperKeyword) return this.#ofBase(ts.findAncestor(node, ts.isClassLike));
    const symbol = staticSymbolOf(checker, node);
    if (symbol) return this.#once(symbol, () => symbol.declarations ?? []);
    const name = isAccess(node) ? lastName(node) : undefined;
    return name === undefined ? [] : this.#once(name, () => membersNamed(program, name));
  }

  ofSetter(name: string): Signatures {
    return remember(this.#known, `set ${name}`, () =>
      membersNamed(this.#project.program, name).filter(ts.isSetAccessor),
    );
  }

  #once(key: ts.Symbol | string, declarations: () => readonly ts.Node[]): Signatures {
    return rememberAcyclic(this.#known, key, [], () => [
      ...new Set(declarations().flatMap((node) => this.#ofDeclaration(node))),
    ]);
  }

  #ofBase(owner: ts.ClassLikeDeclaration | undefined): Signatures {
    const base = owner && baseOf(owner);
    return base ? this.ofExpression(base.expression) : [];
  }

  #ofDeclaration(node: ts.Node): Signatures {
    if (ts.isClassLike(node)) {
      const own = node.members.filter(ts.isConstructorDeclaration);
      return own.length > 0 ? own : this.#ofBase(node);
    }
    if (ts.isAccessor(node) || ts.isParameter(node) || ts.isBindingElement(node)) return [];
    const [written, value] = [subjectOf(node)?.declaration, firstValueOf(node)];
    return [...(written && ts.isFunctionLike(written) ? [written] : []), ...(value ? this.ofExpression(value) : [])];
  }
}

const candidatesIn = memoize((project: Project) => new Candidates(project));

/** The same callee gets the very same list, so that what is worked out from it can be kept. */
export function candidatesAt(project: Project, node: Handover): Signatures {
  const [candidates, callee] = [candidatesIn(project), calleeOf(node)];
  return isCall(node) ? candidates.ofExpression(callee) : candidates.ofSetter(lastName(callee) ?? '');
}
