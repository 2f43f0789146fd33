import type { Texture, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { checkLimit } from '../../base/limits.ts';
import { memoize } from '../../base/memoize.ts';
import type { TextureDescription, Wrap } from '../../description/texture.ts';
import { cos, sin } from '../../math/elementary.ts';
import { readSharedImage } from '../image/read-image.ts';
import { oneLine } from '../messages.ts';
import { FILTERS, flipTransform, type UvTransform, WRAPS } from './conventions.ts';
import type { GltfFile } from './open-gltf.ts';
import { isDataUri, readUri } from './read-uri.ts';

/** `uvSets` lists the glTF sets that the material has used so far, and grows to two. */
export type TextureReader = (
  texture: Texture | null,
  info: TextureInfo | null,
  uvSets: number[],
) => Promise<TextureDescription | undefined>;

const NEAREST_MIPMAP_NEAREST = 9984;

const nameOf = <Name extends string>(codes: Record<Name, number>, code: number | null): Name | undefined =>
  (Object.keys(codes) as Name[]).find((name) => codes[name] === code);

function readTransform(transform: Transform): UvTransform {
  const [scaleU, scaleV] = transform.getScale();
  const [cosine, sine] = [cos(transform.getRotation()), sin(transform.getRotation())];
  return flipTransform([cosine * scaleU, -sine * scaleU, sine * scaleV, cosine * scaleV, ...transform.getOffset()]);
}

function readSampler(info: TextureInfo): Pick<TextureDescription, 'wrap' | 'mag' | 'min'> {
  const wrapOf = (code: number): Wrap => nameOf(WRAPS, code) ?? 'repeat';
  const min =
    info.getMinFilter() === NEAREST_MIPMAP_NEAREST ? 'linear-mipmap-nearest' : nameOf(FILTERS, info.getMinFilter());
  return {
    wrap: [wrapOf(info.getWrapS()), wrapOf(info.getWrapT())],
    mag: info.getMagFilter() === FILTERS.nearest ? 'nearest' : 'linear',
    min: min ?? 'linear-mipmap-linear',
  };
}

async function loadImage({ source, json, buffers, inline }: GltfFile, index: number): Promise<Image> {
  const { uri, bufferView } = json.images[index];
  const place = `${source.name}: images[${index}]`;
  if (bufferView !== undefined) {
    const { buffer, byteOffset, byteLength } = json.bufferViews[bufferView];
    return readSharedImage({
      name: place,
      bytes: buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength) ?? new Uint8Array(0),
    });
  }
  if (!uri) throw new FrustaError(`${place}: has neither a URI nor a buffer view`);
  return readSharedImage({
    name: isDataUri(uri) ? place : `${place}: ${oneLine(uri)}`,
    bytes: inline?.get(uri) ?? (await readUri(source, place, uri)),
  });
}

/** Images are read and decoded when first used, and once. One that fails is a warning, and its textures are left out. */
export function createTextureReader(file: GltfFile): TextureReader {
  const { source, json, graph, warnings } = file;
  const textures = graph.getRoot().listTextures();
  const origins = json.images.map(({ uri, bufferView }) => bufferView ?? uri);
  let decodedBytes = 0;
  const imageAt = memoize(async (index: number) => {
    try {
      checkLimit(`${source.name}: the decoded images`, decodedBytes, 'bytes');
      const image = await loadImage(file, index);
      decodedBytes += image.width * image.height * (image.channels ?? 4);
      return image;
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      warnings.add(error.message);
      return undefined;
    }
  });

  return async (texture, info, uvSets) => {
    const index = texture ? textures.indexOf(texture) : origins.length;
    const image = index < origins.length && (await imageAt(origins.indexOf(origins[index])));
    if (!image || !info) return undefined;
    const transform = info.getExtension<Transform>('KHR_texture_transform');
    const set = transform?.getTexCoord() ?? info.getTexCoord();
    if (!uvSets.includes(set) && uvSets.length === 2) {
      warnings.add(`${source.name}: images[${index}]: left out, as its material already uses two sets of coordinates`);
      return undefined;
    }
    if (!uvSets.includes(set)) uvSets.push(set);
    return {
      image,
      ...readSampler(info),
      ...(transform && { transform: readTransform(transform) }),
      ...(set !== uvSets[0] && { uvSet: 1 }),
    };
  };
}
