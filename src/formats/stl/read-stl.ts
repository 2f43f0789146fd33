import type { Model } from '../../description/model.ts';
import { readAboutOrigin } from '../mesh/origin.ts';
import type { Source } from '../source.ts';
import { looksLikeText } from '../text/decode-text.ts';
import { hasBinaryLength } from './layout.ts';
import { readBinaryStl } from './read-binary-stl.ts';
import { readTextStl } from './read-text-stl.ts';

/** Reads STL, text or binary. The word "solid" tells nothing, since binary headers begin with it too. */
export async function readStl(source: Source): Promise<Model> {
  const isText = !hasBinaryLength(source.bytes) && looksLikeText(source.bytes);
  return isText ? readAboutOrigin((origin) => readTextStl(source, origin)) : readBinaryStl(source);
}
