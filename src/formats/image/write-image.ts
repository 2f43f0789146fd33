import * as v from 'valibot';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { shown } from '../../base/shown.ts';
import { check, checkField } from '../../description/check.ts';
import { imageSchema } from '../../description/texture.ts';
import { wholeNumber } from '../../description/values.ts';
import { asFrustaError } from '../messages.ts';
import { writePng } from './write-png.ts';

/** A file's ending, without the dot. */
export type ImageFormat = 'png' | 'jpg' | 'jpeg' | 'webp';

/** How an image is written. */
export interface ImageOptions {
  /** Of a JPEG or a WebP, from 1 to 100. At 100 a WebP loses nothing. [90] */
  quality?: number;
}

export const USUAL_QUALITY = 90;

type Encoder = (image: Image, quality: number) => Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>>;

const loadJpeg = async (): Promise<Encoder> => (await import('./encode-jpeg.ts')).encodeJpeg;

const ENCODERS: Record<ImageFormat, () => Promise<Encoder>> = {
  png: async () => writePng,
  jpg: loadJpeg,
  jpeg: loadJpeg,
  webp: async () => (await import('./encode-webp.ts')).encodeWebp,
};

const optionsSchema = v.partial(v.strictObject({ quality: wholeNumber(1, 100) }));

/** The bytes of a file that holds `image` as it is now, the same on every machine. A JPEG shows it over white. */
export async function writeImage(
  image: Image,
  format: ImageFormat,
  options: ImageOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (!Object.hasOwn(ENCODERS, format))
    throw new FrustaError(`cannot write ${shown(format)}: the formats are ${Object.keys(ENCODERS).join(', ')}`);
  const { quality = USUAL_QUALITY } = check(optionsSchema, options);
  const { width, height, data, channels } = checkField('image', imageSchema, image);
  // An engine may draw its next frame into the same bytes while the encoder loads.
  const copy = { width, height, channels, data: new Uint8Array(data) };
  const encode = await ENCODERS[format]();
  try {
    return await encode(copy, quality);
  } catch (error) {
    throw asFrustaError(error, `an image of ${width} × ${height} cannot be written as ${format}`);
  }
}
