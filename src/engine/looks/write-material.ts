import type { Image } from '../../base/image.ts';
import { withDefaults } from '../../description/check.ts';
import type { Material } from '../../description/material.ts';
import { PBR, PROPERTY_LIST, type TextureField } from '../../description/material.ts';
import type { TextureDescription, Wrap as WrapName } from '../../description/texture.ts';
import { type Color, srgbToLinear, toRgb } from '../../math/color.ts';
import type { CompiledTexture } from '../../raster/assets/compiled-texture.ts';
import type { MaterialRecord } from '../../raster/assets/part.ts';
import { Blend, Layer, Mipmap, Shading, Stencil, Wrap } from '../../raster/layout/index.ts';
import { packColor } from '../../raster/surface.ts';
import type { Paint } from './coats.ts';

export type AcquireTexture = (image: Image, wrap: readonly [number, number], mipmapped: boolean) => CompiledTexture;

const WRAPS: Record<WrapName, number> = { repeat: Wrap.REPEAT, clamp: Wrap.CLAMP, mirror: Wrap.MIRROR };
const MIPMAPS = {
  nearest: Mipmap.NONE,
  linear: Mipmap.NONE,
  'linear-mipmap-nearest': Mipmap.NEAREST,
  'linear-mipmap-linear': Mipmap.LINEAR,
};
const STENCILS: Record<string, number> = { write: Stencil.WRITE, equal: Stencil.EQUAL, notEqual: Stencil.NOT_EQUAL };

function writeSampler(sampler: MaterialRecord['texture'], texture: TextureDescription, acquire: AcquireTexture): void {
  const { image, wrap = 'repeat', mag = 'linear', min = 'linear-mipmap-linear', transform, uvSet = 0 } = texture;
  const [wrapU, wrapV] = typeof wrap === 'string' ? [WRAPS[wrap], WRAPS[wrap]] : wrap.map((name) => WRAPS[name]);
  const { levels } = acquire(image, [wrapU, wrapV], MIPMAPS[min] !== Mipmap.NONE && uvSet === 0);
  Object.assign(sampler, {
    levels: levels[0].address,
    lastLevel: levels.length - 1,
    wrapU,
    wrapV,
    uvSet,
    mipmap: MIPMAPS[min],
  });
  sampler.magNearest = Number(mag === 'nearest');
  sampler.minNearest = Number(min === 'nearest');
  sampler.hasAlpha = Number((image.channels ?? 4) % 2 === 0);
  sampler.transformed = Number(transform !== undefined);
  [sampler.uFromU, sampler.vFromU, sampler.uFromV, sampler.vFromV, sampler.uShift, sampler.vShift] = transform ?? [
    1, 0, 0, 1, 0, 0,
  ];
}

/** What a surface with this index of refraction mirrors head on. */
const reflectanceOf = (ior: number): number => ((ior - 1) * (ior - 1)) / ((ior + 1) * (ior + 1));

const isGlass = ({ shading, transmission }: Material): boolean => shading === 'pbr' && transmission > 0;

function layerOf({ material, elements, fades }: Paint): number {
  const { stencil, blend, alphaTest, smoothLines } = material;
  if (stencil && 'write' in stencil) return Layer.MASK;
  if (blend !== 'none' || fades || isGlass(material) || (smoothLines && (elements === 'edges' || elements === 'lines')))
    return Layer.BLENDED;
  return stencil || alphaTest > 0 ? Layer.CUTOUT : Layer.SOLID;
}

/** Copies each property to its field, as its kind is stored. */
function writeProperties(record: MaterialRecord, material: Material, acquire: AcquireTexture): void {
  const isPbr = material.shading === 'pbr';
  const vectorOf = (name: string): Float32Array => Reflect.get(record, name).floats;
  for (const [name, { kind, options }] of PROPERTY_LIST) {
    const value = material[name];
    if (value === undefined || kind === 'other' || (!isPbr && name in PBR)) continue;
    if (kind === 'texture') writeSampler(record[name as TextureField], value as TextureDescription, acquire);
    else if (kind === 'pair') vectorOf(name).set(value as readonly number[]);
    else if (kind === 'color')
      vectorOf(name).set(isPbr ? toRgb(value as Color).map(srgbToLinear) : toRgb(value as Color));
    else Reflect.set(record, name, options ? options.indexOf(value) : Number(value));
  }
}

function writeSide(record: MaterialRecord, paint: Paint, material: Material, acquire: AcquireTexture): void {
  const { elements } = paint;
  const [stencil, stencilValue] = Object.entries(material.stencil ?? {})[0] ?? ['', 0];
  const layer = layerOf(paint);
  writeProperties(record, material, acquire);
  Object.assign(record, {
    layer,
    sides: paint.sides,
    clockwise: Number(material.winding === 'cw'),
    reflectedRay: Number(material.specularModel === 'phong'),
    stencil: STENCILS[stencil] ?? Stencil.NONE,
    stencilValue,
    castShadows: Number(material.castShadows && elements === 'faces' && layer !== Layer.BLENDED && !material.stencil),
    fadesWithDepth: Number(paint.fades ?? false),
    smoothLines: Number(material.smoothLines && (elements === 'edges' || elements === 'lines')),
    leastAlpha: Math.ceil(255 * material.alphaTest),
    shines: Number(toRgb(material.specular).some((value) => value !== 0)),
    textureTint: packColor(toRgb(material.textureColor)),
    thickness: elements === 'corners' || elements === 'points' ? material.pointSize : material.lineWidth,
    depthOffset: paint.depthOffset ?? 0,
    reflectivity: elements === 'faces' ? material.reflectivity : 0,
    nonMetalReflectance: reflectanceOf(material.ior),
    filmReflectance: reflectanceOf(material.filmIor),
  });
  record.diffuse.a = material.opacity;
  if (paint.backdrop) record.shading = Shading.BACKDROP;
  if (material.shading === 'pbr')
    record.emission.floats.set(
      toRgb(material.emission).map((value) => srgbToLinear(value) * material.emissionStrength),
    );
  if (!isGlass(material) || material.alphaTest === 0) return;
  // Clear glass has too little alpha to pass the test, so its cut-out is blended.
  record.leastAlpha = 0;
  if (material.blend === 'none') record.blend = Blend.ALPHA;
}

export function writeMaterial(
  front: MaterialRecord,
  back: MaterialRecord,
  paint: Paint,
  acquire: AcquireTexture,
): void {
  writeSide(front, paint, paint.material, acquire);
  writeSide(back, paint, withDefaults(paint.material, paint.material.back ?? {}), acquire);
  front.back = back.address;
}
