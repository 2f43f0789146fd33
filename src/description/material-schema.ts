import * as v from 'valibot';
import type { Image } from '../base/image.ts';
import { LIMITS } from '../base/limits.ts';
import type { MaterialDescription, TextureDescription } from './material.ts';
import { between, color, finite, flag, notNegative, objectOr, share, wholeNumber } from './values.ts';

const wrap = v.picklist(['repeat', 'clamp', 'mirror']);

/** All of a texture's fields but its image. */
export const samplingEntries = {
  wrap: v.optional(objectOr(v.strictTuple([wrap, wrap]), wrap)),
  mag: v.optional(v.picklist(['linear', 'nearest'])),
  min: v.optional(v.picklist(['nearest', 'linear', 'linear-mipmap-nearest', 'linear-mipmap-linear'])),
  transform: v.optional(v.strictTuple([finite, finite, finite, finite, finite, finite])),
  uvSet: v.optional(v.picklist([0, 1])),
};

const side = wholeNumber(1, LIMITS['pixels a side']);

export const imageSchema: v.GenericSchema<Image> = v.pipe(
  v.object({
    width: side,
    height: side,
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

export const TEXTURE_FIELDS = [
  'texture',
  'metalRoughnessMap',
  'normalMap',
  'occlusionMap',
  'emissionMap',
  'transmissionMap',
  'filmThicknessMap',
] as const;

/** Far above any real material's. */
export const MOST_IOR = 1000;

const sideEntries = {
  ambient: v.optional(color),
  diffuse: v.optional(color),
  specular: v.optional(color),
  emission: v.optional(color),
  shininess: v.optional(notNegative),
  opacity: v.optional(share),
  style: v.optional(v.picklist(['fill', 'wireframe', 'points', 'fading-wireframe', 'hidden-line', 'fill-edges'])),
};

const mark = wholeNumber(0, 255);
const ior = v.optional(between(1, MOST_IOR));
const thickness = v.optional(between(0, 64));

/** A scene file names its textures, where a program gives them. */
export function materialSchemaWith(texture: v.GenericSchema): v.GenericSchema {
  return v.strictObject({
    ...sideEntries,
    ...Object.fromEntries(TEXTURE_FIELDS.map((field) => [field, v.optional(texture)])),
    shading: v.optional(v.picklist(['unlit', 'flat', 'gouraud', 'phong', 'pbr'])),
    specularModel: v.optional(v.picklist(['blinn', 'phong'])),
    vertexColors: flag,
    back: v.optional(v.strictObject(sideEntries)),
    cull: v.optional(v.picklist(['back', 'front', 'none'])),
    winding: v.optional(v.picklist(['ccw', 'cw'])),
    blend: v.optional(v.picklist(['none', 'alpha', 'add'])),
    alphaTest: v.optional(share),
    textureMode: v.optional(v.picklist(['modulate', 'decal', 'blend', 'replace'])),
    textureColor: v.optional(color),
    metallic: v.optional(share),
    roughness: v.optional(share),
    normalScale: v.optional(finite),
    occlusionStrength: v.optional(share),
    emissionStrength: v.optional(notNegative),
    ior,
    transmission: v.optional(share),
    iridescence: v.optional(share),
    filmIor: ior,
    filmThickness: v.optional(v.strictTuple([notNegative, notNegative])),
    lineWidth: thickness,
    pointSize: thickness,
    smoothLines: flag,
    edgeColor: v.optional(color),
    reflectivity: v.optional(share),
    shader: v.optional(v.function()),
    fog: flag,
    castShadows: flag,
    receiveShadows: flag,
    stencil: v.optional(
      v.pipe(
        v.partial(
          v.strictObject({
            write: wholeNumber(1, 255),
            equal: mark,
            notEqual: mark,
          }),
        ),
        v.check((stencil) => Object.keys(stencil).length === 1, 'expected just one of "write", "equal" and "notEqual"'),
      ),
    ),
  });
}

const textureSchema: v.GenericSchema<TextureDescription> = v.strictObject({ image: imageSchema, ...samplingEntries });

export const materialSchema = materialSchemaWith(textureSchema) as v.GenericSchema<MaterialDescription>;
