const r = String.raw;
const URLS_WITH_SLIPS = ['http://', 'https://host:99999/', 'http://[::1/', 'https://256.256.256.256/', 'http://a:b/'];
const ZONES = [
  'UTC',
  'Europe/Paris',
  'asia/calcutta',
  'America/Argentina/La_Rioja',
  'Etc/GMT+12',
  'EST5EDT',
  'Japan',
  '+01:00',
  '-0530',
];
const NO_ZONES = [
  '',
  'Europe/New York',
  'Europa/Berlin',
  'GMT+2',
  'UTC-05:00',
  'London',
  'CEST',
  'local',
  '+24:00',
  'Europe/',
];
const NO_TOKENS = ['', 'a b', 'a:', 'é', 'a\n', 'a/b'];

/** For each syntax, by the start of its words: texts that have it, and texts that lack it. */
const TEXTS: Readonly<Record<string, readonly [good: readonly string[], bad: readonly string[]]>> = {
  'valid JSON': [
    ['0', ' {"a": [null]} ', '""'],
    ['', 'undefined', "{'a': 1}", '[1,]', '01'],
  ],
  'the text of a whole number': [
    ['', ' 12 ', '-1', '0x1f', '0b1'],
    ['1.5', '1n', '1e3', '-0x1', '1_000', 'a'],
  ],
  'valid percent-encoded': [
    ['', '%20', '%C3%A9', 'é'],
    ['%', '100%', '%zz', '%C3', '%ED%A0%80'],
  ],
  'free of lone surrogates': [
    ['', '😀'],
    ['\ud83d', 'a\ude00'],
  ],
  'pairs of hexadecimal': [
    ['', '0aFF'],
    ['0', '0x0a', 'zz'],
  ],
  'valid base64': [
    ['', 'YQ', 'YQ==', 'YW I=', 'a+/9'],
    ['Y', 'YQ=', 'a-_9', 'YQ==YQ==', 'é'],
  ],
  'base64 or base64url': [
    ['', 'YQ', 'YQ=='],
    ['Y!', 'YQ==YQ==', 'YQ==='],
  ],
  'a set of the flags': [
    ['', 'dgimsuy', 'v'],
    ['gg', 'x', 'uv', 'G', ' '],
  ],
  'a valid regular expression': [
    ['', 'a{', r`\-`, '[(]', '(?i:a)', '(?<a>x)|(?<a>y)'],
    ['[', '(', '*', 'a**', '\\', '[b-a]', '(?i)a', '(?<a>x)(?<a>y)'],
  ],
  'a regular expression that is valid without': [
    ['', 'a{', r`\p{L}`],
    ['[', '+', '?', '('],
  ],
  'a pattern without modifiers': [
    [r`\(?i:a\)`, '[(?i:]', '(?:a)'],
    ['(?i:a)', '(?-s:.)'],
  ],
  'a pattern whose groups': [['(?<a>x)|(?<b>y)', '(?<=a)(?<=a)'], ['(?<a>x)|(?<a>y)']],

  'a language tag such as': [
    ['en', 'EN-us', 'zh-Hant-TW', 'es-419', 'de-1996', 'en-US-u-ca-buddhist', 'en-x-a', 'und', 'default'],
    ['', 'en_US', 'e', 'en-', 'en US', 'en-US,en;q=0.9', 'C.UTF-8', 'de-1996-1996', 'en-u', 'x-private', 'auto', '*'],
  ],
  'a language code': [
    ['fr', 'yue'],
    ['', 'f', 'fr-FR'],
  ],
  'a script code': [['Latn'], ['', 'Latin']],
  'a region code': [
    ['US', '419'],
    ['', 'USA', '41'],
  ],
  'a currency code': [
    ['EUR', 'xyz'],
    ['', '€', 'EURO', 'US$', '978'],
  ],
  'words of 3 to 8': [
    ['abc', 'abcdefgh-abc'],
    ['', 'ab', 'gregorian', 'a_bc'],
  ],
  'a unit such as': [
    `acre bit byte celsius centimeter day degree fahrenheit fluid-ounce foot gallon gigabit gigabyte gram hectare hour inch
    kilobit kilobyte kilogram kilometer liter megabit megabyte meter microsecond mile mile-scandinavian milliliter millimeter
    millisecond minute month nanosecond ounce percent petabyte pound second stone terabit terabyte week yard year
    mile-per-hour`.split(/\s+/),
    ['', 'km', 'meters', 'Meter', 'metre', 'watt', 'petabit', 'mile-per-hour-per-second'],
  ],
  'a time zone such as': [ZONES, NO_ZONES],
  'the name of a time zone, and no offset': [['Etc/GMT-1'], ['+01:00', '-05']],

  'an ISO date such as': [
    [
      '2024-02-29',
      '20240229',
      '+002024-02-29T23:59:60.5',
      '2024-02-29 10:00+01:00[Europe/Paris]',
      '2024-02-29[u-ca=iso8601]',
    ],
    ['', '2023-02-29', '2024-13-01', '2024-2-9', '02/29/2024', '2024-02-29T10:00:00Z', '2024-02-29T24:00'],
  ],
  'an ISO time': [
    ['13:30', 'T1330', '13:30:59,5', '2024-02-29T13:30'],
    ['', '24:00', '1:30', '1:30 PM', '2024-02-29', '13:30Z'],
  ],
  'an ISO month such as': [
    ['2024-02', '202402', '2024-02-29'],
    ['', '2024', '2024-13', '2024-2'],
  ],
  'an ISO month and day': [
    ['02-29', '--0229', '2024-02-29'],
    ['', '13-01', '2-9', '01-32'],
  ],
  'an ISO date and time with Z': [
    ['2024-02-29T10:00Z', '2024-02-29 10-05:00'],
    ['', '2024-02-29', '2024-02-29T10:00', '2023-02-29T10:00Z'],
  ],
  'an ISO date with a time zone': [
    ['2024-02-29[UTC]', '2024-02-29T10:00Z[Europe/Paris]'],
    ['', '2024-02-29T10:00Z', '2024-02-29T10:00+01:00'],
  ],
  'an ISO duration': [
    ['PT0S', '-pt1h30m', 'PT1.5H', 'PT1M0,5S'],
    ['', 'P', 'PT', '1h', 'P1H', 'P1.5D', 'PT1.5H1M', 'PT1S1M'],
  ],

  'an absolute URL': [
    ['http://unused.invalid', ' HTTPS://unused.invalid:443/a b'],
    ['', '/path', 'unused.invalid', '//unused.invalid', ...URLS_WITH_SLIPS],
  ],
  'a valid URL': [['/path', 'a b', '?a', 'http://unused.invalid/'], URLS_WITH_SLIPS],
  'a URL without a user': [
    ['http://unused.invalid/a@b', 'http://@unused.invalid'],
    ['http://a@unused.invalid', 'https://a:b@unused.invalid/'],
  ],
  'a ws, wss': [['/path?a=b:c'], ['/path#a', '/#', 'ftp://unused.invalid']],
  '"*", "/"': [
    ['*', '/', 'https://unused.invalid'],
    ['', 'unused.invalid', '/a'],
  ],
  'a header name': [['Content-Type', "x_!#$%&'*+.^`|~1"], NO_TOKENS],
  'a header value': [
    ['', 'text/plain; é', ' a\r\n'],
    ['a\nb', 'a\0', '€'],
  ],
  'an HTTP method other than': [
    ['GET', 'PURGE', 'put'],
    [...NO_TOKENS, 'CONNECT', 'trace', 'TRACK'],
  ],
  'an HTTP method: one word, or empty': [['', 'GET', 'm-search'], NO_TOKENS.slice(1)],
  'the name of a subprotocol': [['chat', 'v1.json'], NO_TOKENS],
  'Latin-1 text without control': [
    ['', 'Not\tFound é'],
    ['a\n', '\0', '\x7f', '€'],
  ],
  'Latin-1 text': [
    ['', '\0\xff'],
    ['€', '\u0100'],
  ],
  'at most 123 bytes': [
    ['', 'a'.repeat(123)],
    ['a'.repeat(124), 'é'.repeat(62)],
  ],
  'the label of an encoding': [
    ['utf8', ' UTF-8 ', 'latin1', 'utf-16le', 'Shift_JIS', 'windows-1251'],
    ['', 'utf16le', 'utf-32', 'base64', 'binary', 'latin-1', 'replacement'],
  ],
  'the name of a hash': [
    ['SHA-256', 'sha-1'],
    ['', 'MD5', 'SHA256', 'sha512', 'SHA-224'],
  ],

  'one word, not empty': [
    ['a', '1:é'],
    ['', 'a b', 'a\n'],
  ],
  'the name of an element': [
    ['div', 'my-é', 'a:b'],
    ['', '<div>', 'a b', '1a', 'div/', '.a'],
  ],
  'the name of an attribute': [
    ['data-a', ':a'],
    ['', 'a b', 'a=b', 'a>'],
  ],
  'a name in lower case': [
    ['my-button', 'a-é.1'],
    ['', 'button', 'My-button', 'my-Button', '1-a', '-a', 'font-face'],
  ],
  'a valid CSS selector': [
    [
      '*',
      'a > b.c, #d',
      r`#\31 a`,
      r`.w-1\.5`,
      '[a="1"]',
      "[a='#1'i]",
      '[a=b]',
      ':is(#1)',
      'li:nth-child(2n + 1)',
      r`.a\:b\ `,
      '&',
      '.-a',
      '.--1',
    ],
    ['', ' ', '#1a', 'a.2', '.w-1.5', '[data-id=1]', '[href=#a]', '[a=]', 'a,', '> a', 'a >', '#', 'a..b'],
  ],
  '"true", "false"': [
    ['true', 'INHERIT', 'plaintext-only'],
    ['', 'yes'],
  ],
  'one to four lengths': [
    ['', '0px', '-10% 1.5px 0px 2px'],
    ['0', '10px 0', '1em', '50vh', 'auto', '1px 1px 1px 1px 1px'],
  ],
  '"repeat", "repeat-x"': [
    ['', 'repeat-x', 'no-repeat'],
    ['none', 'Repeat'],
  ],
  'a type other than': [['sine'], ['custom']],

  'an IP address, with or without': [
    ['127.0.0.1', '127.0.0.1:53', '::1', '[::1]:53'],
    ['', 'localhost', '127.0.0.256'],
  ],
  'an IP address, or empty': [['', '127.0.0.1'], ['localhost']],
  'an IP address': [['127.0.0.1'], ['', 'localhost', '127.0.0.0/8', '127.0.0.256']],
  'a path with its spaces': [
    ['', '/a%20b?é'],
    ['/a b', '/€', '/a\n'],
  ],
  'free of null characters': [['file'], ['fi\0le']],
  'a command that is not empty': [['echo'], ['', 'ec\0ho']],
  'a number or a text of octal': [
    ['644', '0700'],
    ['', '0o644', '8', 'rwx'],
  ],
  'flags such as "r"': [
    ['r', 'rs+', 'w+', 'ax', 'as'],
    ['', 'rw', 'rb', 'x', 'R'],
  ],
  'a file: URL': [['file:///c:/a'], ['', '/a', 'https://unused.invalid/a']],
  'a media type': [
    ['text/plain', ' a/b+c ; d=e'],
    ['', 'json', 'text/', 'a b/c'],
  ],
};

export function textsOf(words: string): readonly string[] {
  const [good, bad] = Object.entries(TEXTS).find(([start]) => words.startsWith(start))?.[1] ?? [];
  if (!good || !bad) throw new Error(`There are no samples of ${words}.`);
  return [...good, ...bad];
}

/** What the samples are meant to be, which the contracts are held to as well as the engines. */
export function isMeantGood(words: string, text: string): boolean {
  return (
    Object.entries(TEXTS)
      .find(([start]) => words.startsWith(start))?.[1][0]
      .includes(text) ?? false
  );
}
