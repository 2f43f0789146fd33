import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { Source } from '../source.ts';
import type { Container } from './parse-container.ts';
import { isDataUri, readUri } from './read-uri.ts';
import type { GltfJson } from './schema.ts';

type View = GltfJson['bufferViews'][number];

/** Where a view's bytes are stored. A compressed view's own buffer is a fallback, and need not exist. */
const storedRange = (view: View): Pick<View, 'buffer' | 'byteOffset' | 'byteLength'> =>
  view.extensions?.EXT_meshopt_compression ?? view;

/** Reads the buffers that views lie in, and checks that they do lie in them. */
export async function loadBuffers(
  source: Source,
  json: GltfJson,
  { binary, inline }: Container,
): Promise<Uint8Array[]> {
  const buffers: Uint8Array[] = [];
  let total = 0;
  for (const [index, view] of json.bufferViews.entries()) {
    const { buffer, byteOffset, byteLength } = storedRange(view);
    const { uri } = json.buffers[buffer];
    const place = `${source.name}: buffers[${buffer}]`;
    if (!buffers[buffer]) {
      const bytes = uri ? (inline?.get(uri) ?? (await readUri(source, place, uri))) : binary;
      if (!bytes) throw new FrustaError(`${place}: has no URI, and the file has no binary chunk`);
      buffers[buffer] = bytes;
      total += uri ? bytes.length : 0;
      checkLimit(place, total, 'bytes');
    }
    if (byteOffset + byteLength > buffers[buffer].length) {
      const what = uri && !isDataUri(uri) ? JSON.stringify(uri) : 'the buffer';
      const sizes = `bufferViews[${index}] needs ${byteOffset + byteLength} bytes of ${buffers[buffer].length}`;
      throw new FrustaError(`${place}: ${what} is cut off: ${sizes}`);
    }
  }
  return buffers;
}
