import { FrustaError } from '../../base/error.ts';
import { blameCodePage } from '../text/code-pages.ts';

/** Engines word their syntax errors differently, and some give an offset where a person wants a line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    if (text.trim() === '') throw new FrustaError('the file is empty');
    const encoding = blameCodePage(text);
    if (encoding) throw new FrustaError(encoding);
    const offset = /end of (JSON|data)/.test(message)
      ? text.length
      : Number(/position (\d+)/.exec(message)?.[1] ?? locate(text, message));
    const cause =
      offset >= text.trimEnd().length
        ? 'the file ends too soon'
        : message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '').replace(/[\p{Cc}\s]+/gu, ' ');
    if (!(offset >= 0)) throw new FrustaError(`not valid JSON: ${cause}`);
    const before = text.slice(0, offset).split('\n');
    throw new FrustaError(
      `line ${before.length}, column ${before[before.length - 1].length + 1}: not valid JSON: ${cause}`,
    );
  }
}

/** V8 quotes ten characters before an unexpected one, in place of its offset. */
function locate(text: string, message: string): number {
  const [, token, cutOff, excerpt] = /^Unexpected token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? [];
  if (excerpt === undefined) return -1;
  return text.indexOf(excerpt) + (cutOff ? 10 : excerpt.indexOf(token));
}
