/** Knows the functions of React and Vue by the packages that declare them. */
import ts from 'typescript';
import { packageOf } from './packages.js';
import { staticSymbolOf } from './symbols.js';
import { unwrap } from './syntax.js';

const REACT = /^(?:@types\/react|preact)$/;
const VUE = /^(?:vue|@vue\/(?:reactivity|runtime-core))$/;

const PACKAGES = {
  useState: REACT,
  useMemo: REACT,
  useContext: REACT,
  useReducer: REACT,
  useEffect: REACT,
  useLayoutEffect: REACT,
  memo: REACT,
  forwardRef: REACT,
  ref: VUE,
  shallowRef: VUE,
  reactive: VUE,
  computed: VUE,
} as const;

export type FrameworkFunction = keyof typeof PACKAGES;

function isListed(name: string | undefined): name is FrameworkFunction {
  return name !== undefined && Object.hasOwn(PACKAGES, name);
}

/** Which of them a node calls, under whatever name it was imported. */
export function frameworkCallAt(checker: ts.TypeChecker, node: ts.Node): FrameworkFunction | undefined {
  const symbol = ts.isCallExpression(node) ? staticSymbolOf(checker, unwrap(node.expression)) : undefined;
  const [name, file] = [symbol?.name, symbol?.declarations?.[0]?.getSourceFile()];
  return file?.isDeclarationFile && isListed(name) && PACKAGES[name].test(packageOf(file)?.name ?? '')
    ? name
    : undefined;
}

/** The component within `memo(...)` or `forwardRef(...)`, which gets the same props. */
export function componentWrappedBy(checker: ts.TypeChecker, call: ts.CallExpression): ts.Expression | undefined {
  const name = frameworkCallAt(checker, call);
  return name === 'memo' || name === 'forwardRef' ? call.arguments[0] : undefined;
}
