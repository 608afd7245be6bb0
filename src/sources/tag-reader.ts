import ts from 'typescript';
import type { Origin } from '../contracts/contract.js';
import { catchFault, Fault } from '../contracts/faults.js';
import type { Reference, Relation } from '../contracts/relation.js';
import { editDistance } from '../contracts/spelling.js';
import { relationOf, requireInterpretable, takeCondition, type ConditionScope } from '../contracts/syntax/condition.js';
import { Cursor, type Piece } from '../contracts/syntax/cursor.js';
import { rangeCondition } from '../contracts/syntax/range.js';
import {
  normalise,
  TAG_NAMES,
  tagNamed,
  VALUE_TAGS,
  type RelativeRange,
  type TagName,
  type ValueTag,
  type ValueTagName,
} from '../contracts/tags.js';
import { LIMITS } from '../program/limits.js';
import { isArrayType, valuesOfType } from '../program/types.js';
import { mayBe } from '../values/index.js';
import type { Places } from './places.js';
import { ELEMENT, mergeReadings, type Place, type Reading, type SourceContext } from './reading.js';
import type { ScannedTag } from './scan.js';
import { TagTargets } from './tag-targets.js';

/** Other tools' tags that are one slip away from ours. */
const NOT_SLIPS = new Set(['flag', 'rang', 'onceof', 'patterns', 'lengths']);

/** The contract tag that a name is one slip away from. */
export function misspeltTag(spelling: string): TagName | undefined {
  const word = normalise(spelling);
  if (NOT_SLIPS.has(word)) return undefined;
  return TAG_NAMES.find(
    (name) =>
      name.length > 4 &&
      Math.abs(name.length - word.length) < 3 &&
      editDistance(word, normalise(name)) <= (name.length > 9 ? 2 : 1),
  );
}

/** Other tools use some of the same names: `@range {double}`, protobuf's bare `@oneof`, a route's `@post /users`. */
export function isAnotherToolsUse(name: TagName, { body }: ScannedTag): boolean {
  const text = body.text.trim();
  if (/^\{(?![\d"'-])/.test(text)) return true;
  return (name === 'oneOf' && text === '') || (name === 'post' && /^(?:$|\(?['"]?\/(?!.*\.test\())/.test(text));
}

/** Reads the tags of one comment, or of one entry in a table of external contracts. */
export class TagReader {
  readonly #context: SourceContext;
  readonly #places: Places;
  readonly #targets: TagTargets;
  /** Resolves the names in bounds and conditions, which may be of any parameter wherever the comment stands. */
  readonly #operands: TagTargets;
  readonly #tags: readonly ScannedTag[];

  /** `parameter` is the one that the comment stands on, if it does. */
  constructor(context: SourceContext, places: Places, tags: readonly ScannedTag[], parameter?: Place) {
    this.#context = context;
    this.#places = places;
    this.#tags = tags;
    this.#targets = new TagTargets(places, tags, parameter);
    this.#operands = parameter ? new TagTargets(places, tags, undefined) : this.#targets;
  }

  read(originOf: (tag: ScannedTag) => Origin): Reading {
    return mergeReadings(this.#tags.map((tag) => this.#readOrRefuse(tag, originOf(tag))));
  }

  #readOrRefuse(tag: ScannedTag, origin: Origin): Partial<Reading> | undefined {
    const spelling = tag.name.text.slice(1);
    const exact = tagNamed(spelling);
    const name = exact ?? misspeltTag(spelling);
    if (!name || isAnotherToolsUse(name, tag)) return undefined;
    const result = catchFault(() => this.#readTag(name, tag, origin));
    if (exact) {
      const isMention = tag.isMidSentence && /^(?:\s+\p{Ll}+){2}|^\s+tag\b|^[.,;)]/u.test(tag.body.text);
      return result instanceof Fault ? (isMention ? undefined : { faults: [result] }) : result;
    }
    // A near miss counts only if the rest of it reads as that contract would.
    if (result instanceof Fault && !/\d\s*\.\./.test(tag.body.text)) return undefined;
    return { faults: [new Fault('misspeltTag', tag.name, { found: spelling, meant: name }, [{ text: `@${name}` }])] };
  }

  #referenceTo(name: string, allowsResult: boolean): Reference | undefined {
    if (!this.#places.signature) return undefined;
    if (name === 'this') return { operand: 'this', path: [], text: name };
    const place = this.#operands.placeNamed(name);
    if (!place || place.root === 'self' || (place.root === 'result' && (!allowsResult || name !== 'result')))
      return undefined;
    return { operand: place.root, path: place.path.filter((step) => step !== ELEMENT), text: name };
  }

  #cursorOf(tag: ScannedTag, allowsResult: boolean): Cursor {
    const scope = this.#places.subject.declaration;
    return new Cursor(tag.name, tag.body, {
      constant: (expression) => this.#context.constants.evaluate(expression, scope),
      isParameter: (name) => this.#referenceTo(name, allowsResult) !== undefined,
    });
  }

  #scopeOf(cursor: Cursor, allowsResult: boolean): ConditionScope {
    return {
      node: this.#places.subject.declaration,
      reference: (name) => this.#referenceTo(name, allowsResult),
      requirePath: ({ operand, path }, piece) => {
        if (operand !== 'this') this.#operands.requirePath(cursor, { root: operand, path }, piece);
      },
      refuseName: (piece) => {
        throw /^\p{Lu}/u.test(piece.text)
          ? cursor.fault('notConstant', piece)
          : this.#operands.unknownParameter(cursor, piece);
      },
    };
  }

  #readTag(name: TagName, tag: ScannedTag, origin: Origin): Partial<Reading> | undefined {
    const cursor = this.#cursorOf(tag, name === 'post');
    const { subject, signature } = this.#places;
    if (tag.body.text.length > LIMITS.tagLength)
      throw cursor.fault('tooLarge', tag.name, { limit: String(LIMITS.tagLength), what: 'characters' });
    if (name === 'nodiscard') return this.#readNodiscard(cursor, origin);
    // On a class, `@pattern` names a design pattern.
    if (subject.kind === 'type' && name === 'pattern') return undefined;
    if (subject.kind === 'type') throw cursor.fault('misplaced', tag.name);
    if (name !== 'pre' && name !== 'post' && name !== 'distinct') return this.#readValueTag(name, cursor, tag, origin);
    if (!signature) throw cursor.fault('needsFunction', tag.name, { part: name === 'post' ? 'result' : 'parameters' });
    cursor.skipSpace();
    if (name === 'distinct') return { preconditions: [{ ...this.#readDistinct(cursor), origin }] };
    if (!cursor.restOfLine().text)
      throw cursor.fault('missingOperands', tag.name, { needs: 'a condition', example: 'low <= high' });
    const relation = { ...takeCondition(cursor, this.#scopeOf(cursor, name === 'post')), origin };
    return name === 'pre' ? { preconditions: [relation] } : { postconditions: [relation] };
  }

  #readNodiscard(cursor: Cursor, origin: Origin): Partial<Reading> {
    const { subject, signature } = this.#places;
    const isType =
      subject.kind === 'type' ||
      ts.isTypeAliasDeclaration(subject.declaration) ||
      ts.isJSDocTypedefTag(subject.declaration);
    if (!isType && !signature) throw cursor.fault('needsFunction', cursor.tag, { part: 'result' });
    if (!isType && (signature?.getReturnType().flags ?? 0) & ts.TypeFlags.Void)
      throw cursor.fault('noResult', cursor.tag);
    return { mustUse: [origin] };
  }

  #readDistinct(cursor: Cursor): Relation {
    const names = this.#operands.takeNamed(cursor, false).map(({ piece }) => piece.text);
    const word = names.length === 0 ? cursor.peek(/[\p{L}_$][\p{L}\d_$]*/uy) : undefined;
    if (word) throw this.#operands.unknownParameter(cursor, word);
    if (new Set(names).size < Math.max(names.length, 2) || names.some((name) => /^returns?\b|\[/.test(name))) {
      throw cursor.fault('missingOperands', cursor.tag, { needs: 'two or more parameters', example: 'a, b' });
    }
    const pairs = names.flatMap((first, at) =>
      names.slice(at + 1).map((second) => `(${first} == null || ${first} !== ${second})`),
    );
    const expectation = `pass different values for ${names.map((name) => `'${name}'`).join(' and ')}`;
    return relationOf(cursor, this.#scopeOf(cursor, false), pairs.join(' && '), expectation);
  }

  #refuseCallSyntax(cursor: Cursor, name: ValueTagName, { operands }: ValueTag): void {
    const call = cursor.peek(/\((?:[^()\n]|\(.*?\))*\)/y);
    if (!call) return;
    const inner = call.text.slice(1, -1).trim();
    const [, low, high] = /^([^,]+?)\s*,\s*([^,]+)$/.exec(inner) ?? [];
    const underlined: Piece = { ...call, start: cursor.tag.start };
    const mend = (text: string): { start: number; end: number; text: string } => ({
      start: call.start,
      end: call.end,
      text: text && ` ${text}`,
    });
    if (low && high && (name === 'range' || name === 'length')) {
      throw cursor.fault('ambiguousBrackets', underlined, { low, high }, [
        mend(`${low}..${high}`),
        mend(`(${low}, ${high})`),
      ]);
    }
    throw cursor.fault('callSyntax', underlined, { example: inner || (operands?.example ?? '') }, [mend(inner)]);
  }

  #readValueTag(name: ValueTagName, cursor: Cursor, tag: ScannedTag, origin: Origin): Partial<Reading> {
    const definition: ValueTag = VALUE_TAGS[name];
    const { operands } = definition;
    this.#refuseCallSyntax(cursor, name, definition);
    cursor.take(operands ? /[:=]?\s*/y : /[ \t]*/y);
    const start = cursor.position;
    const targets = this.#targets.take(cursor, tag, operands !== undefined);
    if (operands) {
      // `@range x(0, 1)` is as unclear as `@range(0, 1)`. With no target, the space has just been passed.
      if (name !== 'pattern' && cursor.position > start) this.#refuseCallSyntax(cursor, name, definition);
      cursor.skipSpace();
      if (!cursor.restOfLine().text) throw cursor.fault('missingOperands', tag.name, operands);
    } else if (cursor.peek(/[ \t]+(?:false\b|[-.\d[(<>=]*\d)/y)) {
      throw cursor.fault('ambiguousProse', cursor.restOfLine());
    }
    const read = definition.read(cursor);
    if ('spans' in read) return mergeReadings(targets.map((target) => this.#relate(tag, target, read, origin)));
    const span = { start: tag.name.start, end: tag.body.start + cursor.slice(tag.body.start).text.trimEnd().length };
    return { annotations: targets.map((target) => ({ ...target, contract: { ...read, origin }, span })) };
  }

  /** `@range at 0..items.length - 1` means `@pre at >= 0 && at <= items.length - 1`. */
  #relate(tag: ScannedTag, target: Place, range: RelativeRange, origin: Origin): Partial<Reading> {
    const isResult = target.root === 'result';
    const cursor = this.#cursorOf(tag, isResult);
    const scope = this.#scopeOf(cursor, isResult);
    for (const term of range.spans.flatMap(({ low, high }) => [low, high])) {
      if (term?.expression && term.isRelative) requireInterpretable(cursor, scope, term, term.expression);
    }
    const { checker } = this.#context;
    const found = this.#places.typesAt(target);
    const types = 'missing' in found ? [] : found.map((type) => checker.getNonNullableType(type));
    const can = (kind: 'number' | 'bigint' | 'string' | 'array'): boolean =>
      types.some((type) => mayBe(valuesOfType(checker, type).values, kind));
    const fits =
      range.of === 'length'
        ? can('string') || can('array')
        : (can('number') || can('bigint')) && !types.some((type) => isArrayType(checker, type));
    const text = this.#operands.nameOf(target);
    if (!fits || text === undefined || target.root === 'self') {
      const needs = range.of === 'length' ? 'strings and arrays' : 'one number when a bound names a parameter';
      throw cursor.fault('wrongType', tag.name, {
        needs,
        target: this.#places.describe(target),
        type: types.map((type) => checker.typeToString(type)).join(' | '),
      });
    }
    const inRange = rangeCondition(cursor, range.of === 'length' ? `${text}.length` : text, range.spans);
    const otherKind = range.of === 'length' ? can('number') && 'number' : can('string') && 'string';
    const condition = otherKind ? `typeof (${text} ?? 0) === "${otherKind}" || ${inRange}` : inRange;
    const [only] = range.spans;
    const words = `${range.spans.length === 1 && only?.low === only?.high ? 'of' : 'in'} ${range.text}`;
    const subject = { operand: target.root, path: target.path.filter((step) => step !== ELEMENT), text };
    const relation = {
      ...relationOf(
        cursor,
        scope,
        condition,
        range.of === 'length' ? `have a length ${words}` : `be ${words}`,
        subject,
      ),
      origin,
    };
    return isResult ? { postconditions: [relation] } : { preconditions: [relation] };
  }
}
