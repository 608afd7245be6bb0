/** The sizes of binary data, from the call that makes it. Unlike the length of an array, no later code changes them. */
import ts from 'typescript';
import { assignmentsTo } from '../../program/outline.js';
import { isOfPlatform } from '../../program/packages.js';
import type { Project } from '../../program/project.js';
import { declarationOf, symbolOf } from '../../program/symbols.js';
import {
  accessedKey,
  hasModifier,
  isAccess,
  isCall,
  isConst,
  keyOf,
  lastName,
  unwrap,
  type Call,
} from '../../program/syntax.js';
import { ELEMENT_SIZES } from '../../sources/builtins/ecmascript.js';
import { primitiveOf } from './glance.js';

export type Size =
  | { readonly kind: 'buffer' | 'view' | 'text'; readonly bytes: number }
  | { readonly kind: 'array'; readonly bytes: number; readonly elementSize: number; readonly isPooled?: boolean };

const DEEPEST = 6;
const DIGEST_SIZES = new Map(Object.entries({ md5: 16, sha1: 20, sha256: 32, sha384: 48, sha512: 64 }));
/** Node's functions that give a Buffer, by the position of its size. */
const SIZE_ARGUMENTS = new Map(
  Object.entries({ alloc: 0, allocUnsafe: 0, allocUnsafeSlow: 0, randomBytes: 0, scryptSync: 2, pbkdf2Sync: 3 }),
);
const SIZES_BY_NAME = new Map(Object.entries(ELEMENT_SIZES).map(([element, size]) => [`${element}Array`, size]));

/** What a constant, or a read-only field of `this`, is given where it is declared. */
function firstValueOf({ checker, program }: Project, node: ts.Expression): ts.Expression | undefined {
  if (ts.isIdentifier(node)) {
    const declaration = declarationOf(checker, node);
    return declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
      ? declaration.initializer
      : undefined;
  }
  const key = isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword ? accessedKey(node) : undefined;
  const fields = key === undefined ? undefined : ts.findAncestor(node, ts.isClassLike)?.members;
  const field = fields?.filter(ts.isPropertyDeclaration).find(({ name }) => keyOf(name) === key);
  // A subclass may declare any other field again.
  const isOwn = field && (ts.isPrivateIdentifier(field.name) || hasModifier(field, ts.ModifierFlags.Private));
  if (!isOwn || !field.initializer || !isCall(field.initializer) || assignmentsTo(program, key ?? '').length > 0)
    return undefined;
  return symbolOf(checker, node)?.valueDeclaration === field ? field.initializer : undefined;
}

/** The expression that makes a value, where constants only hand it on. */
export function makerOf(project: Project, expression: ts.Expression): ts.Expression {
  let node = unwrap(expression);
  for (let steps = 0; steps < DEEPEST; steps++) {
    const first = firstValueOf(project, node);
    if (!first) break;
    node = unwrap(first);
  }
  return node;
}

export function isBuiltIn({ checker, program }: Project, { expression }: Call): boolean {
  const declarations = symbolOf(checker, unwrap(expression))?.declarations;
  return declarations?.some((declaration) => isOfPlatform(program, declaration)) ?? false;
}

function bytesOf(count: number, isPooled = true): Size {
  return { kind: 'array', bytes: count, elementSize: 1, isPooled };
}

/** Works out one call. A size of NaN is one that is not known. */
class Sizer {
  readonly #args: readonly ts.Expression[];

  constructor(
    readonly project: Project,
    readonly call: Call,
    readonly depth: number,
  ) {
    this.#args = call.arguments ?? [];
  }

  #count(position: number, otherwise = NaN): number {
    const argument = this.#args[position];
    const value = argument ? primitiveOf(this.project, argument)?.value : otherwise;
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0 ? value : NaN;
  }

  #text(position: number, otherwise?: string): string | undefined {
    const argument = this.#args[position];
    const value = argument ? primitiveOf(this.project, argument)?.value : otherwise;
    return typeof value === 'string' ? value : undefined;
  }

  #sizeOf(node: ts.Expression | undefined): Size | undefined {
    return node && sizeOf(this.project, node, this.depth + 1);
  }

  /** The elements of the first argument, if it is a list that is written out or a typed array. */
  #elements(): number {
    const list = this.#args[0] && unwrap(this.#args[0]);
    if (list && ts.isArrayLiteralExpression(list))
      return list.elements.some(ts.isSpreadElement) ? NaN : list.elements.length;
    const size = this.#sizeOf(list);
    return size?.kind === 'array' ? size.bytes / size.elementSize : NaN;
  }

  /** For the arguments `(buffer, byteOffset, length)`. */
  #bytesInBuffer(elementSize: number): number {
    const buffer = this.#sizeOf(this.#args[0]);
    if (this.#args.length > 2) return buffer?.kind === 'buffer' ? this.#count(2) * elementSize : NaN;
    return buffer?.kind === 'buffer' ? buffer.bytes - this.#count(1, 0) : NaN;
  }

  ofNew(name: string): Size | undefined {
    if (/^(?:Shared)?ArrayBuffer$/.test(name))
      return this.#args.length === 1 ? { kind: 'buffer', bytes: this.#count(0) } : undefined;
    if (name === 'DataView') return { kind: 'view', bytes: this.#bytesInBuffer(1) };
    const elementSize = SIZES_BY_NAME.get(name);
    if (!elementSize) return undefined;
    const count = [this.#count(0, 0), this.#elements()].find((each) => each >= 0);
    return count === undefined
      ? { kind: 'array', elementSize, bytes: this.#bytesInBuffer(elementSize), isPooled: true }
      : { kind: 'array', elementSize, bytes: count * elementSize };
  }

  #encoded(bytes: number): Size {
    const lengths = new Map(Object.entries({ hex: bytes * 2, base64: Math.ceil(bytes / 3) * 4 }));
    return { kind: 'text', bytes: this.#args.length === 1 ? (lengths.get(this.#text(0) ?? '') ?? NaN) : NaN };
  }

  /** For `createHash('sha256').update(text).digest()`. */
  #ofDigest(hash: ts.Expression): Size | undefined {
    let node = unwrap(hash);
    while (ts.isCallExpression(node) && isAccess(node.expression) && lastName(node.expression) === 'update')
      node = unwrap(node.expression.expression);
    const maker = ts.isCallExpression(node) && /^createH(?:ash|mac)$/.test(lastName(node.expression) ?? '') && node;
    const bytes = maker && DIGEST_SIZES.get(new Sizer(this.project, maker, this.depth).#text(0) ?? '');
    if (!bytes) return undefined;
    return this.#args.length === 0 ? bytesOf(bytes) : this.#encoded(bytes);
  }

  #ofFrom(owner: string): Size | undefined {
    const elementSize = SIZES_BY_NAME.get(owner);
    if (elementSize) return { kind: 'array', elementSize, bytes: this.#elements() * elementSize };
    if (owner !== 'Buffer') return undefined;
    const [text, encoding = ''] = [this.#text(0), this.#text(1, 'utf8')];
    if (text !== undefined)
      return Buffer.isEncoding(encoding) ? bytesOf(Buffer.from(text, encoding).length) : undefined;
    return bytesOf([this.#elements(), this.#bytesInBuffer(1)].find((each) => each >= 0) ?? NaN);
  }

  ofCall(name: string, owner: ts.Expression | undefined): Size | undefined {
    const position = SIZE_ARGUMENTS.get(name);
    if (position !== undefined) return bytesOf(this.#count(position));
    if (name === 'getRandomValues') return this.#sizeOf(this.#args[0]);
    if (!owner) return undefined;
    if (name === 'from') return this.#ofFrom(lastName(owner) ?? '');
    if (name === 'digest') return this.#ofDigest(owner);
    if (name === 'encode') {
      const text = this.#args.length === 1 ? this.#text(0) : undefined;
      const maker = text === undefined ? undefined : makerOf(this.project, owner);
      const isEncoder = maker && ts.isNewExpression(maker) && lastName(maker.expression) === 'TextEncoder';
      return isEncoder ? bytesOf(Buffer.byteLength(text ?? '')) : undefined;
    }
    const whole = /^(?:fill|slice|subarray|toString)$/.test(name) ? this.#sizeOf(owner) : undefined;
    if (whole?.kind !== 'array' || name === 'fill') return name === 'fill' ? whole : undefined;
    if (name === 'toString') return this.#encoded(whole.bytes);
    const length = whole.bytes / whole.elementSize;
    const count = Math.max(Math.min(this.#count(1, length), length) - this.#count(0, 0), 0);
    return { ...whole, bytes: count * whole.elementSize, isPooled: true };
  }
}

export function sizeOf(project: Project, expression: ts.Expression, depth = 0): Size | undefined {
  const node = depth > DEEPEST ? undefined : makerOf(project, expression);
  if (node && isAccess(node) && accessedKey(node) === 'buffer') {
    const array = sizeOf(project, node.expression, depth + 1);
    return array?.kind === 'array' && !array.isPooled ? { kind: 'buffer', bytes: array.bytes } : undefined;
  }
  if (!node || !isCall(node) || node.arguments?.some(ts.isSpreadElement)) return undefined;
  const [sizer, callee] = [new Sizer(project, node, depth), unwrap(node.expression)];
  const name = lastName(callee) ?? '';
  const size = ts.isNewExpression(node)
    ? sizer.ofNew(name)
    : sizer.ofCall(name, isAccess(callee) ? callee.expression : undefined);
  return size && size.bytes >= 0 && isBuiltIn(project, node) ? size : undefined;
}
