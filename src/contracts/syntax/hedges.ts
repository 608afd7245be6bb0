/**
 * A description that takes back part of its contract, as "or zero" does after `@positive`. No contract is ever read
 * from prose. It is only held against the contract, so "or zero" after `@nonnegative` passes.
 */
import { Numbers } from '../../values/index.js';
import { breaks, type Contract } from '../contract.js';
import { Fault } from '../faults.js';
import { shorten } from '../wording.js';
import { QUOTED, type Cursor, type Piece, type TargetType } from './cursor.js';
import { MENTION, mentionOf, type Mention } from './mentions.js';
import { ambiguousProse } from './prose.js';

/** A contract as it was read, with what it stands on. */
export interface Statement {
  /** Where a bound is not constant, this is the rest of the range. */
  readonly contract: Contract;
  readonly hasOpenEnd: boolean;
  readonly target: TargetType;
  /** No other tag of the comment could state what the description adds. */
  readonly isAlone: boolean;
}

const LONGEST_DESCRIPTION = 500;
const CLAUSE = new RegExp(String.raw`(?:(?<!\w)(?:${QUOTED})|(?![,;()[\]—]|\.(?:[\s)]|$)|\s[-–]\s|//).)+`, 'g');

function clause(source: string): RegExp {
  return new RegExp(`^(?:${source})$`, 'i');
}

/** What a value that stands for no amount is said to mean. */
const SENTINEL = String.raw`["']?(?:an? |the |use the )?(?:none|no \w+|auto(?:matic\w*|-\w+)?|unlimited|unbounded|default(?: \w+)?|off|disabled?(?: \w+)?|all|any|never|(?:wait )?forever|infinite|unknown|unset|random(?: \w+)?|not found|absent|missing)["']?`;
const PURPOSE = String.raw`(?: (?:for|if|when|to(?! \d)|meaning|which|too|as well)\b.*)?`;

/** Clauses that say that a value is allowed. */
const ADDITIONS = [
  String.raw`(?:or(?: else| even| exactly| equal to)?|(?:and|but) also|as well as|and|also|plus|including|incl|possibly) ${MENTION}${PURPOSE}`,
  String.raw`(?:(?:but|and|though) )?(?:it )?(?:(?:may|can|could) (?:also )?be|(?:also )?(?:allow|accept)s?) ${MENTION}${PURPOSE}`,
  String.raw`(?:(?:but|and|with|though) )?${MENTION} (?:is |are )?(?:also )?(?:allowed|ok|okay|fine|valid|permitted|accepted|included|inclusive)(?: too| as well)?`,
  String.raw`(?:(?:or|but|and|with|except) )?(?:(?:use|pass|specify|set(?: it)? to) )?${MENTION}(?:(?: (?:for|means|meaning|to|if)| ?(?:[=:→]|->)) ?${SENTINEL}| otherwise| (?:disables|turns (?:\w+ )?off)\b.*)`,
].map(clause);

/** The same right after the contract or its unit, where less will do: `pixels or 0`, `0 for a square`. */
const FIRST_ADDITIONS = [String.raw`\p{L}+ or ${MENTION}${PURPOSE}`, String.raw`(?=[-\d])${MENTION} for .*`].map(
  (source) => new RegExp(`^${source.replaceAll('\\p{L}', '[a-z]')}$`, 'i'),
);

/** Clauses that say that a value is left out. */
const REMOVALS = [
  String.raw`(?:[a-z]+ )??(?:but )?(?:except(?: for)?|excluding|excl|exclusive of|other than|not including|but not) ${MENTION}`,
  String.raw`${MENTION} (?:itself )?(?:is )?(?:excluded|exclusive|not included)`,
].map(clause);
/** These may as well explain another tag. */
const DENIALS = [String.raw`(?:and )?(?:not|never) ${MENTION}`, String.raw`(?:but )?${MENTION} is not allowed`].map(
  clause,
);

const END = String.raw`(?:the )?(?:(?:upper|lower|right|left|top|both)(?:[ -](?:bound|end|limit)s?)?|(?:end(?:point)?|bound|limit)s?|start|max(?:imum)?|min(?:imum)?)`;
const LEFT_OUT = String.raw`(?:exclusive(?:ly)?|excl|excluded|not included|not inclusive|non-?inclusive)`;
const OPENS_END = clause(
  String.raw`(?:[a-z]+ )?(?:exclusive|excl|non-?inclusive|half-open)|${LEFT_OUT}|${END}(?: is| are)?[ -](?:${LEFT_OUT}|open)|(?:exclusive(?: of| at| on)?|excluding|not including) ${END}`,
);
const EXCLUDES_NAME = /^(?:excluding|not including|exclusive of|except|but not) ([\w$]+)[\w.]*$/;
/** The word in "pixels or more", but not that in "one or more". */
const UNIT = String.raw`(?:(?!(?:zero|one|two|three|more) )[a-z]+ )?`;
const GOES_UP = clause(
  String.raw`${UNIT}(?:or|and) (?:more|up(?:wards?)?|above|higher|greater|larger|bigger|longer|over|beyond)`,
);
const GOES_DOWN = clause(String.raw`${UNIT}(?:or|and) (?:less|fewer|below|lower|smaller|shorter|under)`);

const OPENS_LIST = clause(
  String.raw`etc|(?:…|\.\.\.?)(?: ?\d+)?|and so on|and (?:more|others)|among others|for example|or (?:similar|others?|(?:any|some) other\b.*|any(?:thing else| string| number)?|(?:a |any )?custom\b.*)`,
);
const IGNORES_CASE = clause(String.raw`case[- ]?insensitive(?:ly)?|(?:in )?any case|ignoring case|case is ignored`);

/** These are matched where the description starts: after a dash or a full stop, they begin a sentence of their own. */
const ADVICE =
  /^,?\s*(?:[a-z]+ )??\(?(?:is )?(?:recommended|suggested|preferred|typical(?:ly)?|usually|normally|ideally|preferably|approx(?:imately)?|roughly|or so|in most cases|by default)(?:\)|\.?$)/;
const CONDITION = /^,?\s*\(?(?:but )?(?:(unless|except (?:when|if|in)|only (?:when|if))|when|if) (?:the )?(\S+)(.*)/;
/** A missing value passes anyway, and "unless you want a crash" is no condition. */
const IS_IDLE =
  /^(?:(?:it|this|one|value)(?:'s| is)? |\S+ is )?(?:not )?(?:omitted|given|provided|set|unset|present|absent|missing|defined|undefined|null|specified|supplied|passed|used)\b|^(?:you|we)\b/;
const COMPARES = /^(?:[.)]?$| ?[<>=!]| is (?:not )?(?:true|false|set|given|on|off|zero|positive|negative|["'\dA-Z]))/;

/** A length counts the characters or elements of one value. */
const OTHER_MEASURE = /^(?:[kKMGT]i?B|[kmg]b|(?:kilo|mega|giga)bytes?)\b/;
const OF_TEXT = /^(?:words?|lines?|sentences?)\b/;
const OF_EACH = /^,?\s*(?:(?:char(?:acter)?|digit|letter)s? )?\(?(?:each|per (?:item|element|entry|string))(?:\)|\.?$)/;

function isConditional(cursor: Cursor, text: string): boolean {
  const [, isOutright, word = '', rest = ''] = CONDITION.exec(text) ?? [];
  if (!word) return false;
  const name = /^!?([\w$]+)/.exec(word)?.[1] ?? '';
  const isOwn = new RegExp(String.raw`(?<![\w$])${name.replaceAll('$', '\\$')}(?![\w$])`).test(
    cursor.slice(cursor.body.start).text,
  );
  const namesAnother = cursor.names.isParameter(name) && !isOwn;
  if (namesAnother) return isOutright !== undefined || COMPARES.test(rest);
  return isOutright !== undefined && !IS_IDLE.test(word + rest);
}

function changesMeasure(text: string, { contract, target }: Statement): boolean {
  return contract.tag === 'length' && (OTHER_MEASURE.test(text) || (target.isArray ? OF_EACH : OF_TEXT).test(text));
}

function movesEnd(cursor: Cursor, words: string, { contract, hasOpenEnd }: Statement): boolean {
  const { lengths } = contract;
  const allows = (value: number): boolean =>
    lengths ? Numbers.has(lengths, Math.max(value, 0)) : !breaks(value, contract);
  if (GOES_UP.test(words)) return !allows(Number.MAX_SAFE_INTEGER);
  if (GOES_DOWN.test(words)) return !allows(Number.MIN_SAFE_INTEGER);
  if (hasOpenEnd) return /^(?:both )?inclusive$/i.test(words);
  const isOfRange = OPENS_END.test(words) && !/^mutually/i.test(words);
  return isOfRange || cursor.names.isParameter(EXCLUDES_NAME.exec(words)?.[1] ?? '');
}

/** A pattern that spells out both cases, or has the flag, is as its description says. */
function lacksCaseFlag(words: string, { operands }: Contract): boolean {
  const source = operands.replace(/\\p\{\w+\}|\\.|\/\w*$/g, '');
  return IGNORES_CASE.test(words) && !/\/\w*i\w*$/.test(operands) && /[a-z]/.test(source) !== /[A-Z]/.test(source);
}

function opensList(words: string, { ends }: Contract): boolean {
  return OPENS_LIST.test(words) || (IGNORES_CASE.test(words) && ends.some(({ value }) => typeof value === 'string'));
}

/** What is wrong with a description, if anything. `added` is the value that it allows and the contract does not. */
function hedgeIn(cursor: Cursor, written: string, statement: Statement): { added?: Mention } | undefined {
  const { contract, target, isAlone } = statement;
  const [description = ''] = written.slice(0, LONGEST_DESCRIPTION).split(/(?:^|\s)--(?:\s|$)/, 1);
  const text = description
    .replace(/[`*]|\b_|_\b|(?<=\b(?:in|ex)cl)\./g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const clauses =
    text
      .match(CLAUSE)
      ?.map((each) => each.replace(/^[\s:]*(?:[-–] )?|\s+$/g, ''))
      .filter(Boolean) ?? [];
  const mentioned = (patterns: readonly RegExp[], among: readonly string[]): Mention[] =>
    among.flatMap((words) =>
      patterns.flatMap((pattern) => {
        const groups = pattern.exec(words)?.groups;
        return (groups && mentionOf(cursor, groups, contract, target)) ?? [];
      }),
    );

  // A later sentence may speak of anything, so only a plain statement about a value counts there.
  const near = clauses.slice(0, /^[^,;(]+ /.test(clauses[0] ?? '') ? 1 : 2);
  const first = /^[,;]?\s*[-\w]+(?:\s|$)/.test(text) && !text.startsWith('- ') ? clauses.slice(0, 1) : [];
  // In "the other one, y, may be 0" the subject is another parameter.
  const own = clauses.filter(
    (words, at) => !/^(?:may|can|could) /.test(words) || !cursor.names.isParameter(clauses[at - 1] ?? ''),
  );
  const added = [...mentioned(ADDITIONS, own), ...mentioned(FIRST_ADDITIONS, first)].find(
    ({ isAllowed }) => !isAllowed,
  );
  if (added) return { added };

  const isRange = contract.tag === 'range' || contract.tag === 'length';
  const removals = [...REMOVALS, ...(isAlone && isRange ? DENIALS : [])];
  const isRemoved =
    (isAlone || contract.operands !== '') && mentioned(removals, near).some(({ isAllowed }) => isAllowed);
  const isHedged =
    isRemoved ||
    ADVICE.test(text) ||
    isConditional(cursor, text) ||
    changesMeasure(text, statement) ||
    (isRange && near.some((words) => movesEnd(cursor, words, statement))) ||
    (contract.tag === 'pattern' && near.some((words) => lacksCaseFlag(words, contract))) ||
    (contract.tag === 'oneOf' && near.some((words) => opensList(words, contract)));
  return isHedged ? {} : undefined;
}

function faultOf(cursor: Cursor, rest: Piece, { tag }: Contract, added: Mention | undefined): Fault {
  const { mends: apart } = ambiguousProse(cursor, rest);
  const separator = tag === 'oneOf' ? ', ' : tag === 'range' || tag === 'length' ? ' | ' : undefined;
  const joined = apart.flatMap((mend) =>
    separator && added?.code ? { ...mend, text: separator + added.code + mend.text } : [],
  );
  const renamed = tag === 'positive' && added?.code === '0' ? [{ ...cursor.tag, text: '@nonnegative' }] : [];
  return cursor.fault('hedged', rest, {}, [...joined, ...renamed, ...apart]);
}

/** Refuses a contract, which the cursor has just passed, if its description says that it means something else. */
export function refuseHedge(cursor: Cursor, statement: Statement): void {
  const rest = cursor.restOfLine();
  const hedge = hedgeIn(cursor, rest.text, statement);
  if (hedge) throw faultOf(cursor, rest, statement.contract, hedge.added);
  // A sentence may be wrapped just before its hedge.
  const wrapped = cursor.lookAhead(() =>
    cursor.take(/(?:(?!\s--\s).)*\r?\n[ \t]*(?=\(?(?:or|but|except|unless)\s)/y) ? cursor.restOfLine() : undefined,
  );
  if (wrapped && hedgeIn(cursor, wrapped.text, statement)) throw cursor.fault('hedged', wrapped);
}

/** The same for `@distinct`, which only an exception can take back. */
export function refuseException(cursor: Cursor): void {
  const rest = cursor.restOfLine();
  if (isConditional(cursor, rest.text)) throw cursor.fault('hedged', rest, {}, ambiguousProse(cursor, rest).mends);
}

/** The same for the words before a tag in a sentence, as in "Zero or @positive". */
export function refuseHedgeBefore(cursor: Cursor, before: string, { contract, target }: Statement): void {
  const found = new RegExp(String.raw`(?<![\w.-])${MENTION},? or (?:an? )?$`, 'i').exec(
    before.replaceAll('`', '').replace(/\s+/g, ' '),
  );
  if (found?.groups && mentionOf(cursor, found.groups, contract, target)?.isAllowed === false)
    throw new Fault('hedgedBefore', cursor.tag, { tag: cursor.tag.text.slice(1), found: shorten(found[0].trim()) });
}
