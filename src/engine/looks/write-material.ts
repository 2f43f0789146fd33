import type { Image } from '../../base/image.ts';
import { withDefaults } from '../../description/check.ts';
import type { Material, TextureDescription, Wrap as WrapName } from '../../description/material.ts';
import { TEXTURE_FIELDS } from '../../description/material-schema.ts';
import { type Color, srgbToLinear, toRgb } from '../../math/color.ts';
import type { CompiledTexture } from '../../raster/assets/compiled-texture.ts';
import type { MaterialRecord } from '../../raster/assets/part.ts';
import { Blend, Layer, Mipmap, Shading, Stencil, TextureMode, Wrap } from '../../raster/layout/index.ts';
import { packColor } from '../../raster/surface.ts';
import type { Paint } from './coats.ts';

export type AcquireTexture = (image: Image, wrap: readonly [number, number], mipmapped: boolean) => CompiledTexture;

const SHADINGS = {
  unlit: Shading.UNLIT,
  flat: Shading.FLAT,
  gouraud: Shading.GOURAUD,
  phong: Shading.PHONG,
  pbr: Shading.PBR,
};
const MODES = {
  modulate: TextureMode.MODULATE,
  decal: TextureMode.DECAL,
  blend: TextureMode.BLEND,
  replace: TextureMode.REPLACE,
};
const BLENDS = { none: Blend.NONE, alpha: Blend.ALPHA, add: Blend.ADD };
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

function writeColors(record: MaterialRecord, material: Material): void {
  const channels = (color: Color): readonly number[] =>
    material.shading === 'pbr' ? toRgb(color).map(srgbToLinear) : toRgb(color);
  const glow = material.shading === 'pbr' ? material.emissionStrength : 1;
  record.ambient.floats.set(channels(material.ambient));
  record.diffuse.floats.set([...channels(material.diffuse), material.opacity]);
  record.specular.floats.set(channels(material.specular));
  record.emission.floats.set(channels(material.emission).map((value) => value * glow));
  record.textureColor = packColor(toRgb(material.textureColor));
  record.shininess = material.shininess;
  record.shines = Number(toRgb(material.specular).some((value) => value !== 0));
}

/** What a surface with this index of refraction mirrors head on. */
const reflectanceOf = (ior: number): number => ((ior - 1) * (ior - 1)) / ((ior + 1) * (ior + 1));

const isGlass = ({ shading, transmission }: Material): boolean => shading === 'pbr' && transmission > 0;

function writeOptics(record: MaterialRecord, material: Material): void {
  record.nonMetalReflectance = reflectanceOf(material.ior);
  record.transmission = material.transmission;
  record.iridescence = material.iridescence;
  record.filmIor = material.filmIor;
  record.filmReflectance = reflectanceOf(material.filmIor);
  [record.thinnestFilm, record.thickestFilm] = material.filmThickness;
  if (!isGlass(material) || material.alphaTest === 0) return;
  // Clear glass has too little alpha to pass the test, so its cut-out is blended.
  record.alphaTest = 0;
  if (material.blend === 'none') record.blend = Blend.ALPHA;
}

function layerOf({ material, elements, fades }: Paint): number {
  const { stencil, blend, alphaTest, smoothLines } = material;
  if (stencil && 'write' in stencil) return Layer.MASK;
  if (blend !== 'none' || fades || isGlass(material) || (smoothLines && (elements === 'edges' || elements === 'lines')))
    return Layer.BLENDED;
  return stencil || alphaTest > 0 ? Layer.CUTOUT : Layer.SOLID;
}

function writeSide(record: MaterialRecord, paint: Paint, material: Material, acquire: AcquireTexture): void {
  const { elements, backdrop } = paint;
  const [stencil, stencilValue] = Object.entries(material.stencil ?? {})[0] ?? ['', 0];
  const layer = layerOf(paint);
  writeColors(record, material);
  Object.assign(record, {
    layer,
    shading: backdrop ? Shading.BACKDROP : SHADINGS[material.shading],
    sides: paint.sides,
    clockwise: Number(material.winding === 'cw'),
    vertexColors: Number(material.vertexColors),
    reflectedRay: Number(material.specularModel === 'phong'),
    textureMode: MODES[material.textureMode],
    blend: BLENDS[material.blend],
    stencil: STENCILS[stencil] ?? Stencil.NONE,
    stencilValue,
    fogged: Number(material.fog),
    castsShadows: Number(material.castShadows && elements === 'faces' && layer !== Layer.BLENDED && !material.stencil),
    receivesShadows: Number(material.receiveShadows),
    fadesWithDepth: Number(paint.fades ?? false),
    smoothLines: Number(material.smoothLines && (elements === 'edges' || elements === 'lines')),
    alphaTest: Math.ceil(255 * material.alphaTest),
    thickness: elements === 'corners' || elements === 'points' ? material.pointSize : material.lineWidth,
    depthOffset: paint.depthOffset ?? 0,
    reflectivity: elements === 'faces' ? material.reflectivity : 0,
    metallic: material.metallic,
    roughness: material.roughness,
    normalScale: material.normalScale,
    occlusionStrength: material.occlusionStrength,
  });
  writeOptics(record, material);
  for (const field of material.shading === 'pbr' ? TEXTURE_FIELDS : (['texture'] as const)) {
    if (material[field]) writeSampler(record[field], material[field], acquire);
  }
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
