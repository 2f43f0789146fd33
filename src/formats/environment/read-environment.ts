import { FrustaError } from '../../base/error.ts';
import type { Image, RadianceImage } from '../../base/image.ts';
import { findImageFormat, readImage } from '../image/read-image.ts';
import { asFrustaError } from '../messages.ts';
import type { Source } from '../source.ts';

const DECODERS: Record<string, () => Promise<(name: string, bytes: Uint8Array) => RadianceImage>> = {
  Radiance: async () => (await import('./decode-hdr.ts')).decodeHdr,
  OpenEXR: async () => (await import('./exr/decode-exr.ts')).decodeExr,
};

/** Reads a picture for `settings.environmentMap`, told by its content: Radiance, OpenEXR, or what `readImage` reads. */
export async function readEnvironment(source: Source): Promise<RadianceImage | Image> {
  const { name, bytes } = source;
  const label = findImageFormat(bytes)?.label;
  if (!label && bytes.length > 0) throw new FrustaError(`${name}: not a Radiance (.hdr), OpenEXR or ordinary image`);
  if (!label || !DECODERS[label]) return readImage(source);
  const decode = await DECODERS[label]();
  try {
    return decode(name, bytes);
  } catch (error) {
    throw asFrustaError(error, `${name}: the ${label} data cannot be decoded`);
  }
}
