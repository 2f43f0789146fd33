import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { hasTag } from '../binary.ts';
import { asFrustaError } from '../messages.ts';
import type { Source } from '../source.ts';
import { findShared, noteDecoded, share } from './image-store.ts';
import { readTgaHeader } from './tga-header.ts';

interface ImageFormat {
  label: string;
  matches: (bytes: Uint8Array) => boolean;
  /** Formats without one are known only so that the error can name them. */
  load?: () => Promise<(name: string, bytes: Uint8Array) => Image | Promise<Image>>;
}

const FORMATS: readonly ImageFormat[] = [
  {
    label: 'PNG',
    matches: (bytes) => hasTag(bytes, 0, '\x89PNG'),
    load: async () => (await import('./decode-png.ts')).decodePng,
  },
  {
    label: 'JPEG',
    matches: (bytes) => hasTag(bytes, 0, '\xff\xd8\xff'),
    load: async () => (await import('./decode-jpeg.ts')).decodeJpeg,
  },
  {
    label: 'WebP',
    matches: (bytes) => hasTag(bytes, 0, 'RIFF') && hasTag(bytes, 8, 'WEBP'),
    load: async () => (await import('./decode-webp.ts')).decodeWebp,
  },
  {
    label: 'BMP',
    matches: (bytes) => hasTag(bytes, 0, 'BM'),
    load: async () => (await import('./decode-bmp.ts')).decodeBmp,
  },
  {
    label: 'KTX2',
    matches: (bytes) => hasTag(bytes, 0, '\xabKTX 20'),
    load: async () => (await import('./decode-ktx2.ts')).decodeKtx2,
  },
  { label: 'Radiance', matches: (bytes) => hasTag(bytes, 0, '#?') },
  { label: 'OpenEXR', matches: (bytes) => hasTag(bytes, 0, 'v/1\x01') },
  { label: 'GIF', matches: (bytes) => hasTag(bytes, 0, 'GIF8') },
  { label: 'KTX', matches: (bytes) => hasTag(bytes, 0, '\xabKTX') },
  { label: 'AVIF', matches: (bytes) => hasTag(bytes, 4, 'ftypavi') },
  { label: 'DDS', matches: (bytes) => hasTag(bytes, 0, 'DDS ') },
  { label: 'TIFF', matches: (bytes) => hasTag(bytes, 0, 'II*\0') || hasTag(bytes, 0, 'MM\0*') },
  // Last, as it has no signature.
  {
    label: 'TGA',
    matches: (bytes) => readTgaHeader(bytes) !== undefined,
    load: async () => (await import('./decode-tga.ts')).decodeTga,
  },
];

export const findImageFormat = (bytes: Uint8Array): ImageFormat | undefined =>
  FORMATS.find(({ matches }) => matches(bytes));

/** Such as `image/png`, told by a file's content. */
export function mediaTypeOf(bytes: Uint8Array): string | undefined {
  const label = findImageFormat(bytes)?.label;
  return label && `image/${label.toLowerCase()}`;
}

/** Reads a PNG, JPEG, WebP, KTX2, BMP or TGA, told by its content, to 1 to 4 channels. */
export async function readImage({ name, bytes }: Source): Promise<Image> {
  if (bytes.length === 0) throw new FrustaError(`${name}: the file is empty`);
  const format = findImageFormat(bytes);
  if (!format?.load)
    throw new FrustaError(
      `${name}: not a PNG, JPEG, WebP, KTX2, BMP or TGA image${format ? `, but ${format.label}` : ''}`,
    );
  const decode = await format.load();
  try {
    return await noteDecoded(await decode(name, bytes), bytes);
  } catch (error) {
    throw asFrustaError(error, `${name}: the ${format.label} data cannot be decoded`);
  }
}

/** Takes on a file and gives a deferred image, or declines. */
export type Deferrer = (source: Source) => Promise<Image | undefined>;

let deferrer: Deferrer | undefined;

/** A platform that has threads to decode on may take the textures of the models that are read until it withdraws. */
export function lendDeferrer(lent: Deferrer | undefined): void {
  deferrer = lent;
}

/** `readImage` for a model's texture: all the models that hold one file get the same image. */
export async function readSharedImage(source: Source): Promise<Image> {
  return (await deferrer?.(source)) ?? findShared(source.bytes) ?? share(await readImage(source));
}
