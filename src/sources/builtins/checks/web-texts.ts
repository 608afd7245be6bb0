/** The texts of the web platform, as far as browsers and Node.js agree on them. */
import { matching, parses, syntax } from '../../../contracts/texts.js';

/** What the parser skips. */
function stripped(url: string): string {
  return url.replace(/[\t\n\r]/g, '').replace(/^[\0- ]+/, '');
}

/** Parsers differ on international hosts, and on hosts under a scheme that they do not know. */
function isUrl(text: string, base?: string): boolean {
  const [, scheme] = /^([a-z][a-z\d+.-]*):/i.exec(stripped(text)) ?? [];
  if (scheme === undefined && base === undefined) return false;
  const isAgreedOn = /^(?:https?|wss?|ftp)$/i.test(scheme ?? 'http') && !/[^\0-~]|xn--|%[89a-f]/i.test(text);
  return !isAgreedOn || parses(() => new URL(text, base));
}

export const ABSOLUTE_URL = syntax('an absolute URL', (text) => isUrl(text));
export const URL_REFERENCE = syntax('a valid URL', (text) =>
  ['http', 'https', 'ws', 'wss', 'ftp', 'file', 'other'].some(
    (scheme) => (scheme !== 'other' || !/^[^/]*:|^[/\\]{2}/.test(stripped(text))) && isUrl(text, `${scheme}://host/`),
  ),
);
export const WITHOUT_CREDENTIALS = matching(
  'a URL without a user name or a password',
  /^(?!https?:\/\/:?[^/\\?#@:][^/\\?#@]*@)/i,
);
export const SOCKET_URL = matching(
  'a ws, wss, http or https URL without a fragment',
  /^(?!(?!(?:wss?|https?):)[a-z][a-z\d+.-]*:)[^#]*$/i,
);
export const TARGET_ORIGIN = syntax('"*", "/" or an absolute URL', (text) => /^[*/]$/.test(text) || isUrl(text));

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export const HEADER_NAME = matching(
  'a header name: letters, digits and signs such as -, with no space or colon',
  TOKEN,
);
export const HEADER_VALUE = syntax(
  'a header value: Latin-1 text on one line',
  (text) =>
    !/[\0\u0100-\uffff]/.test(text) && !/[\r\n]/.test(text.replace(/[\t ]/g, '').replace(/^[\r\n]+|[\r\n]+$/g, '')),
);
export const METHOD = matching('an HTTP method: one word', TOKEN);
export const FETCH_METHOD = syntax(
  'an HTTP method other than CONNECT, TRACE and TRACK',
  (text) => TOKEN.test(text) && !/^(?:connect|trac[ek])$/i.test(text),
);
export const PROTOCOL = matching('the name of a subprotocol: one word', TOKEN);
export const FIELD_TEXT = matching('Latin-1 text without control characters', /^[\t -~\x80-\xff]*$/);
export const LATIN1 = matching('Latin-1 text', /^[\0-\xff]*$/);
export const CLOSE_REASON = syntax('at most 123 bytes of UTF-8', (text) => Buffer.byteLength(text) <= 123);

/** The labels of the Encoding Standard, which takes no new ones. A few more fit the patterns. */
const LABELS = [
  String.raw`(?:x-)?unicode(?:-1-1-utf-8|11utf8|20utf8|fffe|feff)?|utf-?8|utf-16(?:[bl]e)?|ucs-2|csunicode|iso-10646-ucs-2`,
  String.raw`iso[-_]?8859-?\d\d?(?:-[ei]|:19\d\d)?|iso-ir-\d+|(?:csiso)?latin\d|l\d|csiso(?:8859\d[ei]|latin(?:cyrillic|arabic|greek|hebrew))`,
  String.raw`(?:cs)?ibm8(?:66|19)|(?:cp)?866|cp819|(?:x-cp|cp|windows-)125\d|(?:windows|dos)-874|tis-620|(?:us-)?ascii|ansi_x3\.4-1968`,
  String.raw`cyrillic|arabic|asmo-708|ecma-11[48]|elot_928|greek8?|sun_eu_greek|hebrew|visual|logical|(?:cs)?koi(?:8(?:[-_]?r|-r?u)?)?`,
  String.raw`(?:cs)?mac(?:intosh)?|x-mac-(?:roman|cyrillic|ukrainian)|x-user-defined|chinese|(?:cs)?gb_?2312(?:-80)?|csiso58gb231280`,
  String.raw`(?:x-)?gbk|gb18030|(?:cn-|cs|x-x-)?big5(?:-hkscs)?|cseucpkdfmtjapanese|(?:x-)?euc-jp|csiso2022jp|iso-2022-jp`,
  String.raw`csshiftjis|ms932|ms_kanji|shift[-_]jis|(?:x-)?sjis|windows-(?:31j|949)|cseuckr|euc-kr|korean|csksc56011987|ks_c_5601-198[79]|ksc_?5601`,
].join('|');

export const ENCODING = matching(
  'the label of an encoding, such as "utf-8"',
  new RegExp(String.raw`^\s*(?:${LABELS})\s*$`, 'i'),
);

export const DIGEST = matching(
  'the name of a hash with its hyphen, such as "SHA-256"',
  /^(?!(?:md[245]|sha-?224|sha_?(?:1|256|384|512)|)$)/i,
);
