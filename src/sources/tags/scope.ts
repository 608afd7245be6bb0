import ts from 'typescript';
import { NUMERIC } from '../../contracts/ranges.js';
import type { Reference } from '../../contracts/relation.js';
import { slipFor } from '../../contracts/spelling.js';
import { Cursor, type Names, type Piece } from '../../contracts/syntax/cursor.js';
import type { ConditionScope } from '../../contracts/syntax/references.js';
import { notConstant } from '../../contracts/syntax/terms.js';
import type { Constant } from '../../program/constant.js';
import { hasModifier, isInJavaScript } from '../../program/syntax.js';
import { ELEMENT, type SourceContext } from '../reading.js';
import type { ScannedTag } from './scan.js';
import type { TargetNames } from './target-names.js';

const NAMEABLE = [ts.SymbolFlags.BlockScopedVariable, ts.SymbolFlags.Enum, ts.SymbolFlags.Alias];

/** What the names in one tag's bounds or condition stand for, and the cursor that reads the tag. */
export class TagScope implements Names, ConditionScope {
  readonly cursor: Cursor;
  readonly node: ts.Node;

  constructor(
    readonly context: SourceContext,
    readonly names: TargetNames,
    tag: ScannedTag,
    /** `result` names the returned value. */
    readonly hasResult: boolean,
    /** Takes the constants that the tag turns out to name. */
    readonly noteConstant: Names['noteConstant'],
  ) {
    this.cursor = new Cursor(tag.name, tag.body, this);
    // The comment stands outside the function, and so does not see the constants of its body.
    this.node = names.places.subject.declaration.parent;
  }

  constant(expression: ts.Expression): Constant | undefined {
    return this.context.constants.evaluate(expression, this.node);
  }

  inScope(): string[] {
    return NAMEABLE.flatMap((flags) => this.context.checker.getSymbolsInScope(this.node, flags)).map(
      ({ name }) => name,
    );
  }

  isParameter(name: string): boolean {
    return this.reference(name) !== undefined;
  }

  isNotNumeric(text: string): boolean {
    const place = /^[\p{ID_Continue}$]+(?:\.\w+)*$/u.test(text) ? this.names.placeNamed(text) : undefined;
    return typeof place?.root === 'number' && !this.names.places.mayBe(place, NUMERIC);
  }

  reference(text: string): Reference | undefined {
    if (!this.names.places.signature)
      return text === 'this' && this.members() ? { operand: text, path: [], text } : undefined;
    if (text === 'this' || (text === 'result' && this.hasResult)) return { operand: text, path: [], text };
    const place = this.names.placeNamed(text);
    if (typeof place?.root !== 'number') return undefined;
    return { operand: place.root, path: place.path.filter((step) => step !== ELEMENT), text };
  }

  requirePath({ operand, path }: Reference, piece: Piece): void {
    if (operand === 'this') this.#requireMember(path[0], piece);
    else this.names.requirePath(this.cursor, { root: operand, path }, piece);
  }

  /** The members of `this`, for a member of a class or of an object type that declares no `this` of its own. */
  members(): readonly ts.Symbol[] | undefined {
    const { subject, signature } = this.names.places;
    const { named } = subject;
    const { checker } = this.context;
    if (signature?.thisParameter || ts.isConstructorDeclaration(named)) return undefined;
    if (ts.isTypeElement(named) && !ts.isClassLike(named.parent)) {
      // A method of an interface may be meant for an object that has more.
      return signature || ts.isObjectLiteralExpression(named.parent)
        ? undefined
        : checker.getTypeAtLocation(named.parent).getProperties();
    }
    if (!ts.isClassElement(named) || !ts.isClassDeclaration(named.parent)) return undefined;
    const instance = checker.getTypeAtLocation(named.parent);
    const owner = hasModifier(named, ts.ModifierFlags.Static) ? checker.getTypeOfSymbol(instance.symbol) : instance;
    return owner.getProperties();
  }

  /** In JavaScript, an object may get members anywhere. */
  #requireMember(name: string | undefined, piece: Piece): void {
    const members = this.members()?.map((each) => each.name);
    if (!name || !members || members.includes(name) || isInJavaScript(this.node)) return;
    const meant = slipFor(name, members);
    const mends = meant ? [{ text: piece.text.replace(name, meant) }] : [];
    throw this.cursor.fault('unknownProperty', piece, { owner: 'this', found: name }, mends);
  }

  refuseName(piece: Piece): never {
    const { cursor } = this;
    if (this.hasResult && /^(?:returns|ret|res)$/.test(piece.text))
      throw cursor.fault('unreadable', piece, { needs: "the returned value, which is 'result'" }, [{ text: 'result' }]);
    throw /^\p{Lu}/u.test(piece.text) ? notConstant(cursor, piece) : this.names.unknownParameter(cursor, piece);
  }
}
