/** Tells which checked built-in a call is of: first by its name, and only then by its type. */
import ts from 'typescript';
import { nameOfCallee } from '../../declared/shapes/invocations.js';
import { restOf } from '../../declared/shapes/signatures.js';
import { memoize, memoizePair } from '../../program/memo.js';
import { isOfPlatform } from '../../program/packages.js';
import type { Project } from '../../program/project.js';
import { staticSymbolOf, symbolOf } from '../../program/symbols.js';
import { baseOf, isAccess, lastName, unwrap, type Call } from '../../program/syntax.js';
import { membersOfType } from '../../program/types.js';
import type { Checked } from '../../sources/builtins/checks/index.js';
import { platformOf } from '../../sources/builtins/index.js';
import { subjectOf, type Signature } from '../../sources/subjects.js';

/** Most members by these names are not built-ins with checks. */
const COMMON_NAMES = new Set(
  `add and append compare connect copy define delete drop duration equals exchange exec exit fill filter format from get
  has load lookup map match matches max min notify of open or parse read record remove replace request resize round
  search set since size store sub subtract take toggle total type until value wait write xor`.split(/\s+/),
);

export function isCommonName(name: string): boolean {
  return COMMON_NAMES.has(name);
}

/** What each renamed import of a file is called by its module. */
const importedNames = memoize((file: ts.SourceFile) => {
  const lists = file.statements.filter(ts.isImportDeclaration).map(({ importClause }) => importClause?.namedBindings);
  const specifiers = lists.flatMap((list) => (list && ts.isNamedImports(list) ? [...list.elements] : []));
  return new Map(
    specifiers.flatMap(({ name, propertyName }) => (propertyName ? [[name.text, propertyName.text]] : [])),
  );
});

function isSuper({ expression }: Call): boolean {
  return expression.kind === ts.SyntaxKind.SuperKeyword;
}

export function nameCalledBy(call: Call): string | undefined {
  const owner = isSuper(call) ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const node = unwrap((owner && baseOf(owner)?.expression) ?? call.expression);
  return (ts.isIdentifier(node) ? importedNames(node.getSourceFile()).get(node.text) : undefined) ?? lastName(node);
}

/** `JSON.parse`, if a call spells the owner of one of these built-ins too. */
function fullNameIn({ expression }: Call, namesakes: readonly Checked[]): string | undefined {
  const callee = unwrap(expression);
  const name = isAccess(callee) ? `${lastName(callee.expression) ?? ''}.${lastName(callee) ?? ''}` : undefined;
  return name !== undefined && namesakes.some((each) => `.${each.name}`.endsWith(`.${name}`)) ? name : undefined;
}

export function hasCommonName(call: Call, namesakes: readonly Checked[]): boolean {
  return isCommonName(nameCalledBy(call) ?? '') && fullNameIn(call, namesakes) === undefined;
}

const mentionsTemporal = memoize((program: ts.Program) =>
  program.getSourceFiles().some((file) => !file.isDeclarationFile && file.text.includes('Temporal')),
);

/** Whether names alone leave it open. Any `map.get('a')` would be a bad `http.get`, and `tags.add('a')` a bad duration. */
export function mayBeOneOf(
  { checker, program }: Project,
  call: Call,
  namesakes: readonly [Checked, ...Checked[]],
): boolean {
  const [{ name }] = namesakes;
  if (name.includes('Temporal.') && !mentionsTemporal(program)) return false;
  if (!hasCommonName(call, namesakes) || namesakes.some((each) => each.name.includes('.prototype.'))) return true;
  const declaration = staticSymbolOf(checker, unwrap(call.expression))?.valueDeclaration;
  return declaration !== undefined && isOfPlatform(program, declaration);
}

/** For each member of the callee's type, the signatures that it may run. No overload is picked, which costs far more. */
const signaturesAt = memoizePair((checker: ts.TypeChecker, call: Call): Signature[][] => {
  const kind = ts.isNewExpression(call) || isSuper(call) ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  return membersOfType(checker.getNonNullableType(checker.getTypeAtLocation(call.expression))).map((member) =>
    checker.getSignaturesOfType(checker.getApparentType(member), kind).flatMap(({ declaration }) => declaration ?? []),
  );
});

export interface CheckedCallee {
  readonly checked: Checked;
  /** One of its overloads, with no rest parameter if it has such a one. */
  readonly signature: Signature;
  /** As messages name it. */
  readonly name: string;
}

/** Undefined unless the call can only be of these built-ins. */
export function checkedCalleeOf(
  project: Project,
  call: Call,
  namesakes: readonly Checked[],
): CheckedCallee | undefined {
  const { program, checker } = project;
  // The typings may lack them, as those of a server lack the DOM.
  if (namesakes.every((each) => platformOf(program).subjectsOf(each).length === 0)) return undefined;
  const found = signaturesAt(checker, call).map((signatures) => {
    const signature = signatures.find((each) => restOf(each) === Infinity) ?? signatures[0];
    if (!signature?.getSourceFile().isDeclarationFile) return undefined;
    // `statSync` is a constant whose type holds its signatures.
    const subjects = [...signatures, ...(symbolOf(checker, unwrap(call.expression))?.declarations ?? [])].map(
      subjectOf,
    );
    const checked = namesakes.find((each) =>
      platformOf(program)
        .subjectsOf(each)
        .some((subject) => subjects.includes(subject)),
    );
    return checked && { checked, signature };
  });
  const [first] = found;
  if (!first || found.includes(undefined)) return undefined;
  const name = fullNameIn(call, namesakes) ?? nameOfCallee(checker, call.expression);
  return { ...first, name: `${ts.isNewExpression(call) ? 'new ' : ''}${name}()` };
}
