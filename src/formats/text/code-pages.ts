// Text that is not Unicode is read as Windows-1252, which loses no byte. So it can be read again in another code page,
// where something can tell which is right: a file of that name exists, or the JSON parses.

/** Windows-1252 from 0x80 to 0x9f, where some versions of Node decode it as Latin-1. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The second byte of a character may be ASCII here, even a backslash. */
const DOUBLE_BYTE = ['shift_jis', 'gbk', 'big5'];
const CODE_PAGES = [
  ...DOUBLE_BYTE,
  'euc-kr',
  'euc-jp',
  ...[1251, 1250, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  'ibm866',
  'koi8-r',
  'macintosh',
  'utf-8',
];

const utf8 = new TextEncoder();

function toBytes(text: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const place = character < '\x80' ? -1 : WINDOWS_1252.indexOf(character);
    if (place >= 0) bytes.push(0x80 + place);
    else if (character <= '\xff') bytes.push(character.charCodeAt(0));
    else bytes.push(...utf8.encode(character));
  }
  return Uint8Array.from(bytes);
}

function decode(bytes: Uint8Array, codePage: string): string | undefined {
  try {
    return new TextDecoder(codePage, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** What else a name may have said, had its bytes been read in another code page. Likeliest first. */
export function otherReadings(name: string): string[] {
  const beyondAscii = [...name].filter((character) => character >= '\x80');
  // Pairs of bytes are UTF-8 by chance now and then, but longer characters hardly ever.
  const isUnicode = beyondAscii.every((character) => character >= '\u0800' && !WINDOWS_1252.includes(character));
  if (isUnicode) return [];
  // The byte 0xa0 has been taken for a no-break space, and made a plain one.
  const spellings = [toBytes(name), toBytes(name.replace(/(?<=[^ -~]) | (?=[^ -~])/g, '\xa0')), utf8.encode(name)];
  const readings = spellings.flatMap((bytes) => CODE_PAGES.flatMap((codePage) => decode(bytes, codePage) ?? []));
  return [...new Set(readings)].filter((reading) => reading !== name && !/\p{Cc}|\p{Co}/u.test(reading));
}

function isJson(text = ''): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** For JSON that does not parse: the cause, if that is its code page. */
export function blameCodePage(json: string): string | undefined {
  const at = json.search(/[^\0-\x7f]\\/);
  if (at < 0) return undefined;
  const bytes = toBytes(json);
  if (!DOUBLE_BYTE.some((codePage) => isJson(decode(bytes, codePage)))) return undefined;
  const line = json.slice(0, at).split('\n').length;
  return `line ${line} is in a legacy encoding, such as Shift JIS, GBK or Big5: save the file as UTF-8`;
}
