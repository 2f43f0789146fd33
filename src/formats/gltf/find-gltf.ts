import type { Model } from '../../description/model.ts';
import { hasTag } from '../binary.ts';
import type { Source } from '../source.ts';
import { decodeText } from '../text/decode-text.ts';

const NOTHING: Model = { nodes: [], animations: [], warnings: [] };

/** The glTF file that reading a model comes down to, if any: itself, or one in its zip. The warnings are the zip's. */
export async function findGltf(source: Source): Promise<{ gltf?: Source; warnings: readonly string[] }> {
  let gltf: Source | undefined;
  async function look(inner: Source): Promise<Model> {
    const { bytes } = inner;
    if (hasTag(bytes, 0, 'glTF') || /^\s*\{/.test(decodeText(bytes.subarray(0, 4096)))) gltf = inner;
    if (!hasTag(bytes, 0, 'PK\x03\x04')) return NOTHING;
    const [{ openZip }, { readArchive }] = await Promise.all([
      import('../archive/open-zip.ts'),
      import('../archive/read-archive.ts'),
    ]);
    const mayHoldOne = [...openZip(inner).keys()].some((path) => /\.(?:gltf|glb|zip)$/i.test(path));
    return mayHoldOne ? readArchive(inner, look) : NOTHING;
  }
  const { warnings } = await look(source);
  return { gltf, warnings };
}
