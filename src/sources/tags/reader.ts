import ts from 'typescript';
import type { Contract, Origin } from '../../contracts/contract.js';
import { catchFault, Fault, type Mend } from '../../contracts/faults.js';
import { ofLength } from '../../contracts/ranges.js';
import { takeCondition } from '../../contracts/syntax/condition.js';
import type { Cursor, Piece, TargetType } from '../../contracts/syntax/cursor.js';
import { refuseHedge, refuseHedgeBefore } from '../../contracts/syntax/hedges.js';
import { ambiguousProse } from '../../contracts/syntax/prose.js';
import {
  constantPartOf,
  isValueTag,
  tagNamed,
  VALUE_TAGS,
  type RelativeRange,
  type TagName,
  type ValueTagName,
} from '../../contracts/tags.js';
import { LIMITS } from '../../program/limits.js';
import type { Places } from '../places.js';
import { mergeReadings, SELF, type Annotation, type Place, type Reading, type SourceContext } from '../reading.js';
import type { ScannedTag } from './scan.js';
import {
  isAnotherToolsUse,
  isDenied,
  isMeantDespite,
  mayBeMention,
  namesDesignPattern,
  rejoined,
  TYPE_IN_BRACES,
} from './lookalikes.js';
import { contractOfMemberRange } from './members.js';
import { misspeltTag } from './names.js';
import type { ReadTag } from './published.js';
import { relationOfRange, takeDistinct } from './relations.js';
import { TagScope } from './scope.js';
import { TargetReader } from './targets.js';
import { TargetNames } from './target-names.js';

/** `@integer 1..5` and `@integer false` say more than `@integer`. */
const STRAY_OPERANDS =
  /[ \t]*(?:(?:[:=][ \t]*)?false\b|(?:[<>]=?|[≤≥≠]|!==?)\s*-?\d|[-[(]*\d[\d.]*(?:\.\.|[-,]\s*\d|[ \t]*$)|\.\.\d)/my;

/** `@range(1, 300)` is a closed range to SAL and an open one to a mathematician. */
function refuseCallSyntax(cursor: Cursor, name: ValueTagName, example = ''): void {
  const call = cursor.peek(/\((?:[^()\n]|\([^()\n]*\))*\)/y);
  if (!call) return;
  const inner = call.text.slice(1, -1).trim();
  const underlined = { ...call, start: cursor.tag.start };
  const mend = (text: string): Mend => ({ ...call, text: text && ` ${text}` });
  const isRange = name === 'range' || name === 'length';
  const [, target = '', low, high] = (isRange ? /^(?:([^,]+),\s*)?([^,]+?)\s*,\s*([^,]+)$/.exec(inner) : null) ?? [];
  const meant = `${cursor.tag.text} ${inner || example}`.trim();
  if (!low || !high) throw cursor.fault('callSyntax', underlined, { meant }, [mend(inner)]);
  const mends = [`${low}..${high}`, `(${low}, ${high})`].map((range) => mend(`${target} ${range}`.trim()));
  throw cursor.fault('ambiguousBrackets', underlined, { low, high }, mends);
}

function needlessType(cursor: Cursor, type: Piece): Fault {
  const braces = cursor.slice(type.end - type.text.trimStart().length, type.end);
  return cursor.fault('needlessType', braces, {}, [{ ...type, text: '' }]);
}

function misspelling({ name }: ScannedTag, meant: TagName): Fault {
  // In `@range1..5`, the digits are the lower bound.
  const text = `@${meant} ${/\d*$/.exec(name.text)?.[0] ?? ''}`.trim();
  return new Fault('misspeltTag', name, { found: name.text.slice(1), meant }, [{ text }]);
}

/** A mend is made from the text without its Markdown, so one that covers a mark would drop it. */
function sparingMarks(fault: Fault, { marks }: ScannedTag): Fault {
  const { reason, span, data } = fault;
  const mends = fault.mends.filter(
    ({ start = span.start, end = span.end }) => !marks.some((at) => start <= at && at < end),
  );
  return mends.length === fault.mends.length ? fault : new Fault(reason, span, data, mends);
}

/** Reads the tags of one comment, or of one entry in a table of external contracts. */
export class TagReader {
  /** Those that `read` has turned into contracts. */
  readonly tagsRead: ReadTag[] = [];
  readonly #names: TargetNames;
  #constants: ReadTag['constants'][number][] = [];

  constructor(
    readonly context: SourceContext,
    readonly places: Places,
    readonly tags: readonly ScannedTag[],
    /** The one that the comment stands on, if it does. */
    readonly parameter?: Place,
  ) {
    this.#names = new TargetNames(places, tags);
  }

  read(originOf: (tag: ScannedTag) => Origin): Reading {
    return mergeReadings(
      this.tags.map((tag) => {
        this.#constants = [];
        const outcome = this.#outcomeOf(tag, originOf);
        if (outcome instanceof Fault) return { faults: [sparingMarks(outcome, tag)] };
        if (outcome) this.tagsRead.push({ name: tag.name, constants: this.#constants });
        return outcome;
      }),
    );
  }

  /** Undefined for a tag that is not meant as a contract. */
  #outcomeOf(written: ScannedTag, originOf: (tag: ScannedTag) => Origin): Partial<Reading> | Fault | undefined {
    const split = rejoined(written);
    const tag = split?.tag ?? written;
    const spelling = tag.name.text.slice(1);
    const exact = tagNamed(spelling);
    const name = exact ?? split?.name ?? misspeltTag(spelling);
    if (!name || isAnotherToolsUse(name, tag) || isDenied(name, tag)) return undefined;

    const { cursor } = this.#scopeOf(tag);
    const type = cursor.take(TYPE_IN_BRACES);
    const body = cursor.slice(cursor.position, tag.body.end);
    const outcome = catchFault(() => this.#readTag(name, { ...tag, body }, originOf(tag)));
    const isRead = !(outcome instanceof Fault);
    if (type || !exact) {
      // Behind a type or a near miss, a tag counts only if the rest of it reads as that contract would.
      const isMeant = isRead ? !type || body.text.trim() !== '' : isMeantDespite(outcome, name, { ...tag, body });
      if (!isMeant) return undefined;
      return type ? needlessType(cursor, type) : misspelling(tag, name);
    }
    const isDesignPattern = name === 'pattern' && namesDesignPattern(tag) && !this.#speaksOfString();
    const namesParameter = this.places.parameters.has(spelling);
    if (isRead || outcome.reason === 'hedged' || outcome.reason === 'hedgedBefore') return outcome;
    return isDesignPattern || mayBeMention(tag, namesParameter) ? undefined : outcome;
  }

  /** The place that the comment stands on, for one that is not on a function or a class. */
  get #own(): Place | undefined {
    return this.parameter ?? (this.places.subject.kind === 'value' && !this.places.signature ? SELF : undefined);
  }

  #speaksOfString(): boolean {
    return this.#own !== undefined && this.places.mayHold(this.#own, ['string']);
  }

  #scopeOf(tag: ScannedTag, hasResult = false): TagScope {
    return new TagScope(this.context, this.#names, tag, hasResult, (expression, piece) =>
      this.#constants.push({ expression, piece }),
    );
  }

  #readTag(name: TagName, tag: ScannedTag, origin: Origin): Partial<Reading> {
    const scope = this.#scopeOf(tag, name === 'post');
    const { cursor } = scope;
    if (tag.body.text.length > LIMITS.tagLength)
      throw cursor.fault('tooLarge', tag.name, { limit: String(LIMITS.tagLength), what: 'characters' });
    if (name === 'nodiscard') return this.#readNodiscard(cursor, origin);
    if (this.places.subject.kind === 'type') throw cursor.fault('misplaced', tag.name);
    if (isValueTag(name)) return this.#readValueTag(name, cursor, tag, origin);

    if (!this.places.signature)
      throw cursor.fault('needsFunction', tag.name, { part: name === 'post' ? 'result' : 'parameters' });
    cursor.take(/(?:[ \t]*:)?\s*/y);
    if (name === 'distinct') return { preconditions: [{ ...takeDistinct(scope), origin, span: tag.name }] };
    if (!cursor.restOfLine().text)
      throw cursor.fault('missingOperands', tag.name, { needs: 'a condition', example: 'low <= high' });
    const relation = { ...takeCondition(cursor, scope), origin };
    if (!this.places.hasResult && relation.mentions.some(({ operand }) => operand === 'result'))
      throw cursor.fault('noResult', tag.name);
    return name === 'pre' ? { preconditions: [relation] } : { postconditions: [relation] };
  }

  #readNodiscard(cursor: Cursor, origin: Origin): Partial<Reading> {
    const { subject, signature } = this.places;
    const { declaration } = subject;
    const isType =
      subject.kind === 'type' || ts.isTypeAliasDeclaration(declaration) || ts.isJSDocTypedefTag(declaration);
    if (!isType && !signature) throw cursor.fault('needsFunction', cursor.tag, { part: 'result' });
    if (!isType && !this.places.hasResult) throw cursor.fault('noResult', cursor.tag);
    if (cursor.peek(/[ \t]*[:=]?[ \t]*false[ \t]*$/my)) throw ambiguousProse(cursor, cursor.restOfLine());
    return { mustUse: [origin] };
  }

  #takeTargets(name: ValueTagName, cursor: Cursor, tag: ScannedTag): Place[] {
    const { operands } = VALUE_TAGS[name];
    refuseCallSyntax(cursor, name, operands?.example);
    cursor.take(operands ? /(?:[ \t]*:|=)?\s*/y : /[ \t]*/y);
    const start = cursor.position;
    const reader = new TargetReader(name, tag, cursor, this.#names);
    const targets = this.#own ? reader.within(this.#own) : reader.ofFunction();
    const named = cursor.slice(start).text;
    if (!operands) {
      const index = named ? cursor.peek(/\[[^\]\n]+\]/y) : undefined;
      if (index)
        throw cursor.fault('unreadable', cursor.slice(start, index.end), {
          needs: "a target, which can be all of an array's elements but not one",
        });
      if (!cursor.peek(STRAY_OPERANDS)) return targets;
      cursor.position = named ? cursor.position : tag.body.start;
      throw ambiguousProse(cursor, cursor.restOfLine());
    }
    // `@range x(0, 1)` is as unclear as `@range(0, 1)`.
    if (named && name !== 'pattern') refuseCallSyntax(cursor, name, operands.example);
    cursor.skipSpace();
    if (cursor.restOfLine().text) return targets;
    throw cursor.fault('missingOperands', tag.name, { ...operands, example: `${named} ${operands.example}`.trim() });
  }

  /** A length is no property that a value stores, so a contract on it is one on the string or array. */
  #annotation(target: Place, contract: Contract, origin: Origin): Annotation {
    const owner = { ...target, path: target.path.slice(0, -1) };
    const isLength = target.path.at(-1) === 'length' && contract.kinds.includes('number') && this.places.isSized(owner);
    return isLength
      ? { ...owner, contract: { ...ofLength(contract), origin } }
      : { ...target, contract: { ...contract, origin } };
  }

  #typeOf(targets: readonly Place[]): TargetType {
    const { places } = this;
    return {
      isArray: targets.some((target) => places.isArray(target)),
      isRecord: targets.every((target) => places.isRecord(target)),
      mayHold: (kinds) => targets.some((target) => places.mayHold(target, kinds)),
    };
  }

  #refuseHedges(cursor: Cursor, tag: ScannedTag, read: Contract | RelativeRange, target: TargetType): void {
    const statement = {
      contract: 'spans' in read ? constantPartOf(cursor, read) : read,
      hasOpenEnd:
        'spans' in read
          ? read.spans.some((span) => span.isLowOpen === true || span.isHighOpen === true)
          : /[()]/.test(read.operands),
      target,
      isAlone: this.tags.filter(({ name }) => tagNamed(name.text.slice(1))).length <= 1,
    };
    refuseHedge(cursor, statement);
    if (tag.isMidLine) refuseHedgeBefore(cursor, tag.before, statement);
  }

  #readValueTag(name: ValueTagName, cursor: Cursor, tag: ScannedTag, origin: Origin): Partial<Reading> {
    const targets = this.#takeTargets(name, cursor, tag);
    const type = this.#typeOf(targets);
    const written = VALUE_TAGS[name].read(cursor, type);
    this.#refuseHedges(cursor, tag, written, type);
    const read =
      'spans' in written && !this.places.signature ? contractOfMemberRange(this.#scopeOf(tag), written) : written;
    if (!('spans' in read)) {
      const span = { start: tag.name.start, end: tag.body.start + cursor.slice(tag.body.start).text.trimEnd().length };
      return { annotations: targets.map((target) => ({ ...this.#annotation(target, read, origin), span })) };
    }
    return mergeReadings(
      targets.map((target) => {
        const isResult = target.root === 'result';
        const relation = { ...relationOfRange(this.#scopeOf(tag, isResult), target, read), origin, span: read };
        return isResult ? { postconditions: [relation] } : { preconditions: [relation] };
      }),
    );
  }
}
