import ts from 'typescript';
import type { Constant } from '../program/constants.js';
import type { Reference } from '../contracts/relation.js';
import { Cursor, type Names, type Piece } from '../contracts/syntax/cursor.js';
import type { ConditionScope } from '../contracts/syntax/references.js';
import { notConstant } from '../contracts/syntax/terms.js';
import { ELEMENT, type SourceContext } from './reading.js';
import type { ScannedTag } from './scan.js';
import type { TargetNames } from './target-names.js';

const NAMEABLE = ts.SymbolFlags.Variable | ts.SymbolFlags.Enum | ts.SymbolFlags.Alias;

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
  ) {
    this.cursor = new Cursor(tag.name, tag.body, this);
    // The comment stands outside the function, and so does not see the constants of its body.
    this.node = names.places.subject.declaration.parent;
  }

  constant(expression: ts.Expression): Constant | undefined {
    return this.context.constants.evaluate(expression, this.node);
  }

  inScope(): string[] {
    return this.context.checker.getSymbolsInScope(this.node, NAMEABLE).map(({ name }) => name);
  }

  isParameter(name: string): boolean {
    return this.reference(name) !== undefined;
  }

  reference(text: string): Reference | undefined {
    if (!this.names.places.signature) return undefined;
    if (text === 'this' || (text === 'result' && this.hasResult)) return { operand: text, path: [], text };
    const place = this.names.placeNamed(text);
    if (typeof place?.root !== 'number') return undefined;
    return { operand: place.root, path: place.path.filter((step) => step !== ELEMENT), text };
  }

  requirePath({ operand, path }: Reference, piece: Piece): void {
    if (operand !== 'this') this.names.requirePath(this.cursor, { root: operand, path }, piece);
  }

  refuseName(piece: Piece): never {
    const { cursor } = this;
    if (this.hasResult && /^(?:returns|ret|res)$/.test(piece.text))
      throw cursor.fault('unreadable', piece, { needs: "the returned value, which is 'result'" }, [{ text: 'result' }]);
    throw /^\p{Lu}/u.test(piece.text) ? notConstant(cursor, piece) : this.names.unknownParameter(cursor, piece);
  }
}
