/** Why a contract cannot be read, fit or met. The keys are the message ids of `valid-contract`. */
export const FAULT_MESSAGES = {
  misspeltTag: "'@{{found}}' is not a contract tag, so nothing is checked. Did you mean '@{{meant}}'?",
  notDocComment: "'@{{tag}}' is only read in a JSDoc comment, so nothing is checked. Write it in /** ... */.",
  quotedTag:
    "A tag that is marked as code is only a mention, so nothing is checked. Write '@{{tag}}' without the marks.",
  misplaced:
    "'@{{tag}}' is not checked here. Put the comment just before a function, parameter, property, variable or type alias.",
  cutShort:
    "'@{{tag}}' is not checked, because TypeScript stops reading this type at the contract tag above. Put the tags in braces, as in '{@{{tag}} ...}'.",
  needsFunction: "'@{{tag}}' speaks of a function's {{part}}, but this is not a function.",
  missingTarget: "'@{{tag}}' on a function has to name what it speaks of. {{choices}}",
  unknownParameter: "There is no parameter '{{found}}' here. {{choices}}",
  otherTarget: "This comment speaks of {{target}}, so a tag in it cannot name '{{found}}'.",
  needlessType: "'@{{tag}}' takes no type, so nothing is checked. Remove '{{found}}'.",
  noSuchPosition: "'{{found}}' has no parameter to speak of: this function takes {{count}}.",
  hiddenDecorator:
    "The contract in '{{found}}' is not known before the code runs, so calls are not checked. Call the factory here, or in a constant.",
  unknownProperty: "'{{owner}}' has no property '{{found}}'.",
  missingOperands: "'@{{tag}}' needs {{needs}}, as in '@{{tag}} {{example}}'.",
  callSyntax: "'@{{tag}}(...)' is how a decorator is written. In a comment, write '{{meant}}'.",
  ambiguousBrackets:
    "'@{{tag}}({{low}}, {{high}})' could include its ends or leave them out. Write '{{low}}..{{high}}' to include them, or put a space before the bracket to leave them out.",
  malformedRange: "'{{found}}' is not a range. Write one such as 1..300, 1.., ..2 or [0, 1).",
  loneBound: "'{{found}}' alone could be a minimum or a maximum. Write '{{found}}..' or '..{{found}}'.",
  emptyRange: "No value is in '{{found}}'.",
  reversedRange: "No value is in '{{found}}': the lower bound comes first.",
  caretPower: "In '{{found}}', JavaScript reads '^' as exclusive or. Write '**' for a power.",
  unreadable: "'{{found}}' cannot be read as {{needs}}.",
  notConstant: "'{{found}}' is not a constant in scope here, or its value is not known before the code runs.",
  unquoted: "'{{found}}' is not a constant in scope here. If it is a string, put it in quotes.",
  wrongOperand: "'@{{tag}}' needs {{needs}}, not '{{found}}'.",
  ambiguousProse:
    "'{{found}}' may be more of the contract or the start of a description. Make it part of the contract, or put ' -- ' before it.",
  hedged:
    "'{{found}}' seems to change what '@{{tag}}' allows, but a description is not read. Say it in the contract, or put ' -- ' before it.",
  hedgedBefore: "'{{found}}' seems to allow a value that '@{{tag}}' does not. Say it in the contract.",
  fencedCode: 'In a condition, {{found}} is a string. Remove the backticks, or put it in quotes if a string is meant.',
  invalidPattern: 'This pattern is not a regular expression: {{reason}}.',
  plainPattern: "'{{found}}' reads as words, not as a regular expression. If it is one, put it between slashes.",
  chainedComparison:
    "JavaScript reads '{{found}}' as a comparison of true or false with a number. Join the two with '&&'.",
  constantCondition: "'{{found}}' names no parameter, so it is the same for every call.",
  uninterpretable:
    "'{{found}}' cannot be checked. A condition may use parameters, their properties, constants, operators, and the functions of Math and Number.",
  wrongType: "'@{{tag}}' speaks of {{needs}}, but {{target}} is of type '{{type}}'.",
  unsatisfiable: 'No value of {{target}} can keep {{contracts}}.',
  unmeetable: 'No {{what}} can {{expectation}}{{along}}.',
  lostTag: "'@{{tag}}' is left out of the emitted .d.ts file, so other projects do not check it. {{remedy}}.",
  lostConstant:
    "'{{found}}' is left out of the emitted .d.ts file, so other projects cannot read this '@{{tag}}'. Export it from this file, or write its value out.",
  lostValue:
    "The emitted .d.ts file has the type of '{{found}}' but not its value, so other projects cannot read this '@{{tag}}'. Give it a literal type, as 'as const' does for a list, or write its value out.",
  noResult: "'@{{tag}}' speaks of a result, but this function returns none.",
  tooLarge: 'This contract has more than {{limit}} {{what}}, which is more than can be checked.',
} as const;

export type Cause = keyof typeof FAULT_MESSAGES;

export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

/** Text to put in place of the fault's own span, or of another. */
export interface Mend extends Partial<TextSpan> {
  readonly text: string;
}

/** A contract that is refused. Readers throw it, and the source that called them collects it. */
export class Fault extends Error {
  constructor(
    readonly reason: Cause,
    readonly span: TextSpan,
    readonly data: Readonly<Record<string, string>>,
    readonly mends: readonly Mend[] = [],
  ) {
    super(FAULT_MESSAGES[reason].replace(/\{\{(\w+)\}\}/g, (_, key: string) => data[key] ?? ''));
  }
}

/** The result of `read`, or the fault that it threw. */
export function catchFault<T>(read: () => T): T | Fault {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}
