/** The members of standard interfaces that count something, though their type is only `number`. */
import type ts from 'typescript';
import type { Knowledge } from '../domain.js';
import { knownAs } from '../knowledge.js';
import { atLeast } from '../memory/lengths.js';
import { standardOwnerOfSymbol } from './model.js';

const COUNT = knownAs(atLeast(0));

/** For each member, the interfaces in which it is a count. */
const OWNERS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    size: /^(?:(?:Readonly)?(?:Map|Set)|Blob|URLSearchParams)$/,
    'byteLength byteOffset': /^(?:\w+\d+(?:Clamped)?Array|(?:Shared)?ArrayBuffer|ArrayBufferView|DataView)$/,
    length:
      /^(?:NodeList|HTMLCollectionBase|FileList|DOMTokenList|NamedNodeMap|TouchList|DataTransferItemList|Storage|History|CharacterData|AudioBuffer|HTMLFormElement)$/,
    'width height': /^(?:HTMLCanvasElement|HTMLImageElement|OffscreenCanvas|ImageData|ImageBitmap|Screen)$/,
    'naturalWidth naturalHeight': /^HTMLImageElement$/,
    'videoWidth videoHeight': /^HTMLVideoElement$/,
    'clientWidth clientHeight scrollWidth scrollHeight': /^Element$/,
    childElementCount: /^ParentNode$/,
    'offsetWidth offsetHeight': /^HTMLElement$/,
    status: /^(?:Response|XMLHttpRequest)$/,
  }).flatMap(([names, owners]) => names.split(' ').map((name) => [name, owners] as const)),
);

/** What is known of a property beyond its type. `symbol` is asked for only if the name is that of a count. */
export function knownCount(
  program: ts.Program,
  name: string | undefined,
  symbol: () => ts.Symbol | undefined,
): Knowledge | undefined {
  const owners = name === undefined ? undefined : OWNERS.get(name);
  return owners?.test(standardOwnerOfSymbol(program, symbol()) ?? '') ? COUNT : undefined;
}
