import * as v from 'valibot';
import { isDeferred } from '../base/deferred-image.ts';
import type { Image } from '../base/image.ts';
import { LIMITS } from '../base/limits.ts';
import { checkField } from './check.ts';
import { finite, objectOr, wholeNumber } from './values.ts';

/** What a texture shows outside 0 to 1. */
export type Wrap = 'repeat' | 'clamp' | 'mirror';

/** An image, and how it is laid on a surface and sampled. */
export interface TextureDescription {
  image: Image;
  /** One mode, or one for u and one for v. [repeat] */
  wrap?: Wrap | readonly [Wrap, Wrap];
  /** [linear] */
  mag?: 'linear' | 'nearest';
  /** [linear-mipmap-linear] */
  min?: 'nearest' | 'linear' | 'linear-mipmap-nearest' | 'linear-mipmap-linear';
  /** [a, b, c, d, e, f] takes (u, v) to (a·u + c·v + e, b·u + d·v + f). */
  transform?: readonly [number, number, number, number, number, number];
  /** 1 reads the mesh's `uvs2`, without mipmaps. [0] */
  uvSet?: 0 | 1;
}

const wrap = v.picklist(['repeat', 'clamp', 'mirror']);

/** All of a texture's fields but its image. */
export const samplingEntries = {
  wrap: v.optional(objectOr(v.strictTuple([wrap, wrap]), wrap)),
  mag: v.optional(v.picklist(['linear', 'nearest'])),
  min: v.optional(v.picklist(['nearest', 'linear', 'linear-mipmap-nearest', 'linear-mipmap-linear'])),
  transform: v.optional(v.strictTuple([finite, finite, finite, finite, finite, finite])),
  uvSet: v.optional(v.picklist([0, 1])),
};

export const imageSide = wholeNumber(1, LIMITS['pixels a side']);

export const imageSchema: v.GenericSchema<Image> = v.pipe(
  v.object({
    width: imageSide,
    height: imageSide,
    data: v.custom<Uint8Array>(
      (data) => data instanceof Uint8Array || data instanceof Uint8ClampedArray,
      'expected a Uint8Array',
    ),
    channels: v.optional(v.picklist([1, 2, 3, 4])),
  }),
  v.check(
    ({ width, height, data, channels = 4 }) => data.length === width * height * channels,
    'expected width × height × channels bytes of data',
  ),
);

export const textureSchema: v.GenericSchema<TextureDescription> = v.strictObject({
  image: v.lazy((image) => (isDeferred(image) ? v.any() : imageSchema)),
  ...samplingEntries,
});

/** A clear RGBA image: for a camera's `target`, or to paint in. */
export function blankImage(width: number, height: number): Image {
  checkField('blankImage', v.object({ width: imageSide, height: imageSide }), { width, height });
  return { width, height, data: new Uint8Array(4 * width * height) };
}
