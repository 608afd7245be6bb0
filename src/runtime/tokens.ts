// Just enough of a JavaScript tokenizer to pair brackets, whatever strings, comments and patterns contain.

/** A token, and the number of brackets around it. A bracket does not count itself. */
export interface Token {
  readonly text: string;
  readonly depth: number;
}

const trivia = /(?:\s|\/\/.*|\/\*[^]*?\*\/)+/y;
const stringLiteral = /'(?:\\[^]|[^\\'])*'|"(?:\\[^]|[^\\"])*"/y;
const regexLiteral = /\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\//y;
/** From a backtick or the end of a substitution, up to the next substitution or the closing backtick. */
const templatePart = /[`}](?:\\[^]|[^\\`])*?(?:`|\$\{)/y;
const wordOrSign = /[\p{ID_Continue}$#]+|\.\.\.|\+\+|--|[^]/uy;

/** After one of these a slash starts a pattern; elsewhere it divides. */
const beforeOperand = /^(?:[-+*/%&|^!~<>=?:;,([{}]|\.\.\.|return|typeof|case|void|in|of|else|yield|await)$|\$\{$/;

/** Splits valid source text. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let position = 0;

  function take(expression: RegExp): string | undefined {
    expression.lastIndex = position;
    const text = expression.exec(source)?.[0];
    position += text?.length ?? 0;
    return text;
  }

  for (take(trivia); position < source.length; take(trivia)) {
    const resumesTemplate = source[position] === '}' && open[open.length - 1]?.endsWith('${') === true;
    const text =
      (resumesTemplate || source[position] === '`' ? take(templatePart) : undefined) ??
      (source[position] === '/' && startsOperand(tokens) ? take(regexLiteral) : undefined) ??
      take(stringLiteral) ??
      take(wordOrSign) ??
      '';

    if (/^[)\]}]/.test(text)) open.pop();
    tokens.push({ text, depth: open.length });
    if (/^[([{]$|\$\{$/.test(text)) open.push(text);
  }
  return tokens;
}

function startsOperand(earlier: readonly Token[]): boolean {
  const last = earlier[earlier.length - 1];
  if (last?.text !== ')') return beforeOperand.test(last?.text ?? ';');

  // `(a + b) / 2` divides, but `if (a) /b/.test(c)` does not.
  let opening = earlier.length - 2;
  while ((earlier[opening]?.depth ?? 0) > last.depth) opening--;
  return ['if', 'while', 'for'].includes(earlier[opening - 1]?.text ?? '');
}
