import type ts from 'typescript';
import type { Constant } from '../../program/constant.js';
import type { Kind } from '../../values/index.js';
import { Fault, type Mend, type TextSpan } from '../faults.js';
import { shorten } from '../wording.js';

/** A piece of a tag, with its place in the file. */
export interface Piece extends TextSpan {
  readonly text: string;
}

/** What the names in a tag can refer to. */
export interface Names {
  constant(expression: ts.Expression): Constant | undefined;
  isParameter(name: string): boolean;
  /** Whether the text names a parameter, or a property of one, that cannot be a number. */
  isNotNumeric(text: string): boolean;
  /** The variables, enums and imports that can be named, to find the one that a slip was meant for. */
  inScope(): readonly string[];
  /** Told of each expression whose value becomes a part of the contract. */
  noteConstant?(expression: ts.Expression, piece: Piece): void;
}

/** What the types say of the values that a tag speaks of. */
export interface TargetType {
  readonly isArray: boolean;
  /** It is an object, and neither an array nor a string. */
  readonly isRecord?: boolean;
  /** Whether a value, or an element of one, can be of one of these kinds. */
  mayHold(kinds: readonly Kind[]): boolean;
}

export const NO_NAMES: Names = {
  constant: () => undefined,
  isParameter: () => false,
  isNotNumeric: () => false,
  inScope: () => [],
};

export const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
export const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
export const REGEXP = String.raw`/(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/[a-z]*`;

/** Reads the text of one tag from left to right. */
export class Cursor {
  #at = 0;

  constructor(
    readonly tag: Piece,
    readonly body: Piece,
    readonly names: Names,
  ) {}

  get position(): number {
    return this.body.start + this.#at;
  }

  set position(position: number) {
    this.#at = position - this.body.start;
  }

  /** The text that `pattern` matches right here. The pattern must be sticky. */
  peek(pattern: RegExp): Piece | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.body.text)?.[0];
    return text === undefined ? undefined : { text, start: this.position, end: this.position + text.length };
  }

  take(pattern: RegExp): Piece | undefined {
    const piece = this.peek(pattern);
    if (piece) this.position = piece.end;
    return piece;
  }

  /** What `read` gives, with the cursor left where it was. */
  lookAhead<T>(read: () => T): T {
    const { position } = this;
    const result = read();
    this.position = position;
    return result;
  }

  /** What `read` gives. If that is nothing, the cursor goes back to where it was. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { position } = this;
    const result = read();
    if (result === undefined) this.position = position;
    return result;
  }

  /** A cursor that reads a part of this tag. */
  over(part: Piece): Cursor {
    return new Cursor(this.tag, part, this.names);
  }

  skipSpace(): void {
    this.take(/\s*/y);
  }

  /** What is left of this line, trimmed. */
  restOfLine(): Piece {
    const line = this.peek(/.*/y)?.text ?? '';
    const start = this.position + line.length - line.trimStart().length;
    return this.slice(start, start + line.trim().length);
  }

  slice(start: number, end = this.position): Piece {
    return { text: this.body.text.slice(start - this.body.start, end - this.body.start), start, end };
  }

  /** A fault that underlines `piece`, or the tag's name if the piece is empty. */
  fault(reason: Fault['reason'], piece: Piece, data: Record<string, string> = {}, mends: readonly Mend[] = []): Fault {
    const span = piece.end > piece.start ? piece : this.tag;
    return new Fault(reason, span, { tag: this.tag.text.slice(1), found: shorten(piece.text), ...data }, mends);
  }
}
