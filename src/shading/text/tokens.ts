// Text to tokens.
import { checkLimit, fail, type Position, type SourceText } from './source.ts';

export interface Token extends Position {
  /** A `stray` character is a mistake only outside a skipped `#if`. */
  readonly kind: 'name' | 'number' | 'symbol' | 'stray' | 'end';
  readonly text: string;
  readonly startsLine: boolean;
  /** Whether nothing stands between it and the token before. */
  readonly touches: boolean;
}

const CONTINUATION = /\\\r?\n/g;
const TOKEN = new RegExp(
  [
    /(\n)/,
    /([^\S\n]+|\\\r?\n|\/\/(?:\\\r?\n|[^\n])*|\/\*[\s\S]*?\*\/)/,
    /([A-Za-z_](?:\w|\\\r?\n(?=\w))*)/,
    /(0[xX]\w*|\.?\d(?:[eE][-+]\d|[\w.])*)/,
    /(\/\*|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=?|[~?:;,.(){}[\]#])/,
    /[\s\S]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

/** The last token is of the kind `end`. */
export function tokenize(source: SourceText): Token[] {
  const { text } = source;
  checkLimit({ source, offset: 0 }, text.length, 'characters of source');
  const tokens: Token[] = [];
  let [startsLine, touches] = [true, false];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: whole, 1: newline, 2: gap, 3: name, 4: number, 5: symbol, index: offset } = match;
    if (symbol === '/*') fail({ source, offset }, 'this comment is never closed');
    if (newline || gap) {
      startsLine ||= newline !== undefined;
      touches = false;
      continue;
    }
    const kind = name ? 'name' : number ? 'number' : symbol ? 'symbol' : 'stray';
    tokens.push({ kind, text: name?.replace(CONTINUATION, '') ?? whole, source, offset, startsLine, touches });
    startsLine = false;
    touches = true;
  }
  tokens.push({ kind: 'end', text: '', source, offset: text.trimEnd().length, startsLine: true, touches: false });
  return tokens;
}

/** For a message. */
export const spelled = ({ kind, text }: Token): string => (kind === 'end' ? 'the end' : JSON.stringify(text));
