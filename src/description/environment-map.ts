import * as v from 'valibot';
import type { Image, RadianceImage } from '../base/image.ts';
import { imageSchema, imageSide } from './texture.ts';
import { finite, flag, share } from './values.ts';

/** The light from all around. Direction (x, y, z) is at u = atan2(z, x) / 2π + ½, and +Y is the top row. */
export interface EnvironmentMap {
  /** An equirectangular picture. An ordinary image is taken as sRGB. */
  image: RadianceImage | Image;
  /** Whether it is the background too. [false] */
  visible?: boolean;
  /** Blurs the background as a surface of this roughness would, from 0 to 1. [0] */
  blur?: number;
  /** Turns it about +Y, in degrees. [0] */
  rotation?: number;
}

/** All of its fields but the image. */
export const environmentEntries = { visible: flag, blur: v.optional(share), rotation: v.optional(finite) };

const radianceSchema = v.pipe(
  v.object({ width: imageSide, height: imageSide, radiance: v.instance(Float32Array, 'expected a Float32Array') }),
  v.check(
    ({ width, height, radiance }) => radiance.length === 3 * width * height,
    'expected width × height × 3 floats',
  ),
);

export const environmentMapSchema: v.GenericSchema = v.strictObject({
  image: v.lazy((input) => ('radiance' in Object(input) ? radianceSchema : imageSchema)),
  ...environmentEntries,
});
