/** The parts of the web platform that only browsers have. */
import { finite } from '../../../contracts/ranges.js';
import { matching, syntax } from '../../../contracts/texts.js';
import { must, on, within, type Group } from './check.js';
import * as Texts from './web-texts.js';

const CLASS_NAME = matching('one word, not empty and with no space', /^[^\t\n\f\r ]+$/);
/** Engines are dropping the stricter rules of XML. These are what is left. */
const TAG_NAME = matching('the name of an element, such as "div"', /^[a-z:_\x80-\uffff][^\0\t\n\f\r />]*$/i);
const ATTRIBUTE_NAME = matching('the name of an attribute', /^[^\0\t\n\f\r />=]+$/);
const CUSTOM_NAME = matching(
  'a name in lower case with a hyphen, such as "my-button"',
  /^(?!(?:annotation-xml|color-profile|missing-glyph|font-face(?:-src|-uri|-format|-name)?)$)(?=.*-)[a-z][^A-Z\0\t\n\f\r />]*$/,
);

/** An escape, a string or a comment. */
const OPAQUE = /\\[\da-f]{1,6}\s?|\\[^]|"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?|\/\*[^]*?\*\//gi;
/** Nothing, a loose end, a name that starts with a digit, and a value without quotes that is no name. */
const SLIPS = /^\s*$|^\s*[,>+~]|[,>+~#.]\s*$|[#.]-?\d|[#.][\s#.]|=\s*(?:-?\d|[#./]|\])/;

/** The grammar grows every year, so only the slips that no version allows are looked for. */
const SELECTOR = syntax('a valid CSS selector', (text) => {
  // `:is()` and `:where()` forgive what they cannot read.
  const [strict = ''] = text.replace(OPAQUE, 'x').split(/(?<=\()/);
  return !SLIPS.test(strict);
});

const MARGIN = matching(
  'one to four lengths in px or %',
  /^\s*(?:[+-]?[\d.]+(?:e[+-]?\d+)?(?:px|%|cm|mm|q|in|pt|pc)\s*){0,4}$|[(/]/i,
);

const NOT_NEGATIVE = within('-Infinity | (-1, Infinity] | NaN');

const DOCUMENT: readonly Group[] = [
  on('DOMTokenList.prototype.{add,remove}(...tokens)', { tokens: CLASS_NAME }),
  on('DOMTokenList.prototype.toggle(token)', { token: CLASS_NAME }),
  on('DOMTokenList.prototype.replace(token, newToken)', { 'token newToken': CLASS_NAME }),
  on('Document.prototype.createElement(name)', { name: TAG_NAME }),
  on('Element.prototype.{set,toggle}Attribute Document.prototype.createAttribute(name)', { name: ATTRIBUTE_NAME }),
  on('CustomElementRegistry.prototype.{define,whenDefined}(name)', { name: CUSTOM_NAME }),
  on('ParentNode.querySelector{,All} Element.prototype.{closest,matches}(selector)', { selector: SELECTOR }),
  on('HTMLElement.prototype.contentEditable', {
    it: matching('"true", "false", "plaintext-only" or "inherit"', /^(?:true|false|plaintext-only|inherit)$/i),
  }),
  on('HTML{Input,TextArea}Element.prototype.{max,min}Length', { it: NOT_NEGATIVE }),
  on('HTMLInputElement.prototype.size', { it: within('..-1 | 1..') }),
  on('HTMLProgressElement.prototype.{value,max} HTMLMeterElement.prototype.{value,min,max,low,high,optimum}', {
    it: finite,
  }),
  on(
    'HTMLTable{,Section}Element.prototype.{insert,delete}Row HTMLTableRowElement.prototype.{insert,delete}Cell(index)',
    { index: within('-Infinity | (-2, Infinity] | NaN') },
  ),
  on('Window.prototype.postMessage(message, target)', { 'target target.targetOrigin': Texts.TARGET_ORIGIN }),
  on('new IntersectionObserver(callback, options)', { 'options.rootMargin': MARGIN }),
  on(
    'MutationObserver.prototype.observe(target, options)',
    must(
      'observe childList, attributes or characterData',
      `!options.childList && !options.attributes && !options.characterData && ${[
        'attributeOldValue',
        'attributeFilter',
        'characterDataOldValue',
      ]
        .map((option) => `options.${option} === undefined`)
        .join(' && ')}`,
    ),
    must(
      'observe what it asks the old values of, or filters',
      'options.attributes === false && (options.attributeOldValue || options.attributeFilter:exists) || options.characterData === false && options.characterDataOldValue',
    ),
  ),
  on('XMLHttpRequest.prototype.open(method, url)', { method: Texts.FETCH_METHOD, url: Texts.URL_REFERENCE }),
  on('XMLHttpRequest.prototype.setRequestHeader(name, value)', { name: Texts.HEADER_NAME, value: Texts.HEADER_VALUE }),
  on(
    'IDBKeyRange.bound(lower, upper, isLowerOpen, isUpperOpen)',
    must(
      'be given a range that holds a key',
      "(typeof lower === 'number' && typeof upper === 'number' || typeof lower === 'string' && typeof upper === 'string') && (lower > upper || lower === upper && (isLowerOpen || isUpperOpen))",
    ),
  ),
];

const GRAPHICS: readonly Group[] = [
  on('CanvasFillStrokeStyles.createLinearGradient(x0, y0, x1, y1)', { 'x0 y0 x1 y1': finite }),
  on('CanvasFillStrokeStyles.createRadialGradient(x0, y0, r0, x1, y1, r1)', { 'x0 y0 x1 y1': finite }),
  on('CanvasFillStrokeStyles.createConicGradient(angle, x, y)', { 'angle x y': finite }),
  on('CanvasFillStrokeStyles.createPattern(image, repetition)', {
    repetition: matching('"repeat", "repeat-x", "repeat-y" or "no-repeat"', /^(?:repeat(?:-[xy])?|no-repeat|)$/),
  }),
  on('CanvasImageData.getImageData(x, y)', { 'x y': finite }),
  on('CanvasImageData.putImageData(image, x, y)', { 'x y': finite }),
  on(
    'CanvasPath.roundRect(x, y, w, h, radii)',
    must('be given one to four radii', 'radii:length === 0 || radii:length > 4'),
  ),
  on('new OffscreenCanvas(width, height)', { 'width height': within('(-1, Infinity)') }),
  on(
    'new ImageData(data, width, height)',
    must(
      'be given four bytes for each pixel',
      'data:length === 0 || data:length % (4 * Math.trunc(width)) > 0 || Math.abs(data:length - 4 * Math.trunc(width) * Math.trunc(height)) > 0',
    ),
  ),
  on('createImageBitmap(image, options)', { 'options.resize{Width,Height}': within('[1, Infinity)') }),
  on('HTMLCanvasElement.prototype.captureStream(frameRate)', { frameRate: within('[0, Infinity)') }),
  on('Animatable.animate(keyframes, options)', { 'keyframes.*.offset': within('0..1'), options: within('0..') }),
];

const MEDIA: readonly Group[] = [
  on(
    'new AnalyserNode(context, options)',
    must('have a minDecibels below its maxDecibels', '(options.minDecibels ?? -100) >= (options.maxDecibels ?? -30)'),
  ),
  on(
    'BaseAudioContext.prototype.createPeriodicWave(real, imag)',
    must('be given two lists of one length', 'Math.abs(real:length - imag:length) > 0'),
  ),
  on('OscillatorNode.prototype.type', { it: matching('a type other than "custom"', /^(?!custom$)/) }),
  on('AudioBuffer.prototype.getChannelData(channel)', { channel: within('-Infinity | (-1, 32) | Infinity | NaN') }),
  on('new VTTCue(start, end)', { start: finite }),
  on('MediaSource.prototype.duration', { it: within('0..') }),
  on(
    'MediaSession.prototype.setPositionState(state)',
    { 'state.{duration,position}': within('0..'), 'state.playbackRate': within('(-Infinity, 0) | (0, Infinity)') },
    must('be given a position within the duration', 'state.position > state.duration'),
  ),
  on(
    'RTCPeerConnection.prototype.createDataChannel(label, options)',
    { 'options.id': within('(-1, 65536)') },
    must(
      'limit either the time or the number of retransmissions',
      'options.maxPacketLifeTime:exists && options.maxRetransmits:exists',
    ),
  ),
];

export const DOM_CHECKS: readonly Group[] = [...DOCUMENT, ...GRAPHICS, ...MEDIA];
