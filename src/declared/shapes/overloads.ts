/** Picks the signatures that a call may run. */
import ts from 'typescript';
import { isCall } from '../../program/syntax.js';
import { isOpenType, membersOfType, valuesAt, valuesOfType } from '../../program/types.js';
import { isSubset, mayBeObject } from '../../values/index.js';

export type Invoking = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export interface Choice {
  /** One for each member of a union, or for each overload that may be meant. */
  readonly signatures: readonly ts.Signature[];
  /** The signatures are overloads, between which an argument of type `any` decides. */
  readonly isUndecided: boolean;
}

function takes({ declaration, parameters }: ts.Signature, count: number): boolean {
  if (!declaration) return false;
  const required = parameters.filter(
    ({ valueDeclaration: at }) =>
      at && ts.isParameter(at) && !at.questionToken && !at.initializer && !at.dotDotDotToken,
  );
  return required.length <= count && (count <= parameters.length || ts.hasRestParameter(declaration));
}

/** The checker takes the first overload that fits, and `any` fits them all. These fit the other arguments as well. */
function rivalsOf(
  checker: ts.TypeChecker,
  node: Invoking,
  chosen: ts.Signature,
  all: readonly ts.Signature[],
): ts.Signature[] {
  const given: readonly ts.Expression[] = (isCall(node) && all.length > 1 ? node.arguments : undefined) ?? [];
  const typeAt = ({ parameters }: ts.Signature, at: number): ts.Type | undefined =>
    parameters[at] && checker.getTypeOfSymbol(parameters[at]);
  const isAny = (argument: ts.Expression): boolean =>
    (checker.getTypeAtLocation(argument).flags & ts.TypeFlags.Any) !== 0;
  return all.filter((rival) => {
    const deciding = given.filter((_, at) => typeAt(rival, at) !== typeAt(chosen, at));
    const fits = (argument: ts.Expression): boolean => {
      const type = typeAt(rival, given.indexOf(argument));
      return type !== undefined && checker.isTypeAssignableTo(checker.getTypeAtLocation(argument), type);
    };
    return (
      rival.declaration !== chosen.declaration &&
      takes(rival, given.length) &&
      deciding.some(isAny) &&
      deciding.every((argument) => isAny(argument) || fits(argument))
    );
  });
}

/** One arm of `c ? -1 : untyped` makes the whole `any`, but the other still tells which overload is meant. */
function meantByArms(
  checker: ts.TypeChecker,
  node: Invoking,
  rivals: readonly ts.Signature[],
): ts.Signature | undefined {
  const given: readonly ts.Expression[] = (isCall(node) ? node.arguments : undefined) ?? [];
  const untyped = given.flatMap((argument, at) =>
    isOpenType(checker.getTypeAtLocation(argument)) ? [{ argument, at }] : [],
  );
  const fits = ({ parameters }: ts.Signature): boolean =>
    untyped.every(({ argument, at }) => {
      const arms = ts.isConditionalExpression(argument) ? [argument.whenTrue, argument.whenFalse] : [];
      const typed = arms.find((arm) => !isOpenType(checker.getTypeAtLocation(arm)));
      const type = parameters[at] && checker.getTypeOfSymbol(parameters[at]);
      const values = typed && valuesAt(checker, typed);
      return values && type && !mayBeObject(values) && isSubset(values, valuesOfType(checker, type).values);
    });
  return rivals.find(fits);
}

/** `count` picks among overloads where the checker cannot: for a union, and for a call that is not direct. */
export function chooseSignatures(
  checker: ts.TypeChecker,
  node: Invoking,
  callee: ts.Expression,
  isDirect: boolean,
  count: number | undefined,
): Choice {
  const isConstruction = ts.isNewExpression(node) || callee.kind === ts.SyntaxKind.SuperKeyword;
  const kind = isConstruction ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const members = membersOfType(checker.getNonNullableType(checker.getTypeAtLocation(callee))).map((member) =>
    checker.getSignaturesOfType(checker.getApparentType(member), kind),
  );
  const [own = [], another] = members;
  if (isDirect && !another) {
    // Resolving makes the checker look at every argument, so it is left to the calls that need it.
    const isPlain = own.length === 1 && !own[0]?.typeParameters;
    const chosen = isPlain ? own[0] : checker.getResolvedSignature(node);
    const rivals = chosen ? rivalsOf(checker, node, chosen, own) : [];
    const meant =
      rivals.length > 0
        ? meantByArms(
            checker,
            node,
            own.filter((each) => rivals.includes(each) || each.declaration === chosen?.declaration),
          )
        : undefined;
    if (meant) return { signatures: [meant], isUndecided: false };
    return { signatures: chosen ? [chosen, ...rivals] : [], isUndecided: rivals.length > 0 };
  }
  const fitting = members.map((all) =>
    all.length > 1 ? all.filter((each) => count !== undefined && takes(each, count)) : all,
  );
  return { signatures: fitting.every((each) => each.length === 1) ? fitting.flat() : [], isUndecided: false };
}
